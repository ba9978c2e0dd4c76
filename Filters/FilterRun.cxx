#include "Filters/FilterRun.h"

#include <vtkAlgorithm.h>
#include <vtkInformation.h>

#include "Data/Parallel/Controller.h"
#include "Data/Progress.h"

namespace myriad {
namespace {

/// Each once, whichever ranks had it. Collective.
std::set<std::string> warningsOfAll(const Ranks& ranks, const std::set<std::string>& own) {
  std::string joined;
  for (const std::string& warning : own) joined += warning + '\0';
  std::set<std::string> all;
  for (const std::string& list : ranks.gatherTexts(joined)) {
    for (std::size_t at = 0; at < list.size(); at = list.find('\0', at) + 1) all.emplace(&list[at]);
  }
  return all;
}

}  // namespace

bool FilterRun::attempt(vtkAlgorithm* filter, vtkDataObject* input, const char* task,
                        std::set<std::string>& warned, const std::function<void(const FilterRun&)>& work) {
  std::set<std::string> warnings;
  const FilterRun run{
      input, allRanks(), {progressOf(filter), [&](const std::string& text) { warnings.insert(text); }}};
  try {
    run.ranks.together([&] {
      work(run);
      warnings = warningsOfAll(run.ranks, warnings);
    });
  } catch (const Aborted&) {
    return false;
  } catch (const std::exception& error) {
    if (run.ranks.self() == 0)
      vtkErrorWithObjectMacro(filter, "Cannot " << task << ": " << causeOf(error) << ".");
    return false;
  }
  for (const std::string& warning : warnings) {
    if (run.ranks.self() == 0 && warned.count(warning) == 0) vtkWarningWithObjectMacro(filter, << warning);
  }
  warned = std::move(warnings);
  return true;
}

int FilterRun::acceptParticles(vtkInformation* port) {
  port->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  port->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  return 1;
}

}  // namespace myriad
