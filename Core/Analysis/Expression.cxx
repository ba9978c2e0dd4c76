#include "Core/Analysis/Expression.h"

#include <muParser.h>

#include "Core/Base/Threads.h"

namespace myriad {
namespace {

/// One thread's compiled formula, with the variables that it reads.
class Evaluator {
 public:
  explicit Evaluator(const ExpressionText& text) : variables_(text.variables().size()) {
    for (std::size_t v = 0; v < variables_.size(); ++v)
      parser_.DefineVar('v' + std::to_string(v), &variables_[v]);
    parser_.DefineInfixOprt(
        "!", +[](double a) -> double { return a == 0; }, mu::prLAND + 1);
    parser_.DefineOprt(
        "%", +[](double a, double b) { return a - b * std::floor(a / b); }, mu::prMUL_DIV);
    parser_.DefineFun(
        "floor", +[](double a) { return std::floor(a); });
    parser_.DefineFun(
        "ceil", +[](double a) { return std::ceil(a); });
    parser_.DefineFun(
        "round", +[](double a) { return std::round(a); });
    parser_.DefineFun(
        "isnan", +[](double a) -> double { return std::isnan(a); });
    try {
      parser_.SetExpr(text.formula().empty() ? "1" : text.formula());
      parser_.Eval();
    } catch (const mu::ParserError& error) {
      text.failInFormula(std::max(error.GetPos(), 0));
    }
  }

  /// `columns` has `count` values of each variable, one variable after another.
  void run(const double* columns, std::size_t count, std::uint8_t* results) {
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t v = 0; v < variables_.size(); ++v) variables_[v] = columns[v * count + i];
      results[i] = std::abs(parser_.Eval()) > 0;
    }
  }

 private:
  std::vector<double> variables_;
  mu::Parser parser_;
};

}  // namespace

Expression::Expression(const std::string& text, const std::vector<NamedArray>& arrays) : text_(text, arrays) {
  const Evaluator check(text_);
  for (const auto& [array, component] : text_.variables()) {
    if (!array.empty() && std::count(arrays_.begin(), arrays_.end(), array) == 0) arrays_.push_back(array);
  }
}

Mask Expression::evaluate(const ArrayView& positions, const std::vector<ArrayView>& values,
                          const Monitor& monitor) const {
  constexpr std::size_t kChunk = 4096;
  // Each thread makes its own, which keeps what they write in different cache lines.
  std::vector<std::unique_ptr<Evaluator>> evaluators(omp_get_max_threads());
  Mask mask(positions.count);
  forEachInParallel((positions.count + kChunk - 1) / kChunk, [&](std::size_t chunk, int thread) {
    const std::size_t first = chunk * kChunk, count = std::min(kChunk, positions.count - first);
    if (thread == 0) monitor.progress(static_cast<double>(first) / static_cast<double>(positions.count));
    if (!evaluators[thread]) evaluators[thread] = std::make_unique<Evaluator>(text_);
    std::vector<double> columns(text_.variables().size() * count);
    double* column = columns.data();
    for (const ExpressionText::Variable& variable : text_.variables()) {
      const std::size_t place = std::find(arrays_.begin(), arrays_.end(), variable.array) - arrays_.begin();
      const ArrayView& view = variable.array.empty() ? positions : values[place];
      view.visit([&](auto* all) {
        for (std::size_t i = first; i < first + count; ++i)
          *column++ = static_cast<double>(all[i * view.components + variable.component]);
      });
    }
    evaluators[thread]->run(columns.data(), count, &mask[first]);
  });
  return mask;
}

}  // namespace myriad
