// A build step: fills the places marked @NAME@ in a proxy's XML with what the code declares.
// Usage: FillProxyXml TEMPLATE OUTPUT

#include <fstream>
#include <iostream>
#include <map>
#include <set>
#include <sstream>

#include "Core/Analysis/LocalAnalysis.h"
#include "Core/Scene/ParticleProperties.h"
#include "Core/Volume/VolumeProperties.h"
#include "Plugin/PropertyXml.h"
#include "Readers/Formats/Format.h"
#include "Readers/Writers/Output.h"

namespace {

using Fillings = std::map<std::string, std::string>;

// What all filters from particles to particles have.
constexpr const char* kFilterInput = R"(
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>Any data set with points, composite ones too.</Documentation>
      </InputProperty>)";
constexpr const char* kParticleHints = R"(
        <ShowInMenu category="Myriad"/>
        <RepresentationType view="RenderView" type="Particles" port="0"/>
        <RepresentationType view="ComparativeRenderView" type="Particles" port="0"/>)";

// What several analyses have.
constexpr const char* kTwoDimensional = R"(
      <IntVectorProperty name="TwoDimensional" command="SetTwoDimensional" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Ignores the cell's third vector, for a simulation in the xy plane.</Documentation>
      </IntVectorProperty>)";
constexpr const char* kReference = R"(
      <IntVectorProperty name="ReferenceFrame" command="SetReferenceFrame" number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>The frame to compare with, counted from 0. Particles are matched by id.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="MinimumImage" command="SetMinimumImage" number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Takes particles to have moved the short way across periodic boundaries. Turn it off for
          unwrapped positions, which may have moved further than half the cell.</Documentation>
      </IntVectorProperty>)";

std::string cutoffXml() {
  return R"(
      <Property name="MeasureInput" command="MeasureInput" is_internal="1" panel_visibility="never"/>
      <DoubleVectorProperty name="InputSpacing" command="GetInputSpacing" information_only="1"
                            number_of_elements="1" default_values="0" panel_visibility="never"/>
      <DoubleVectorProperty name="Cutoff" command="SetCutoff" number_of_elements="1" default_values="0">
        <MyriadSpacingDomain name="spacing" factor=")" +
         std::to_string(myriad::kUsualCutoff) + R"("/>
        <Documentation>The greatest distance between neighbours. It starts just beyond the nearest ones. 0 takes
          that anew in each frame.</Documentation>
      </DoubleVectorProperty>)";
}

void addFormats(Fillings& fillings) {
  const auto append = [](std::string& list, const std::string& words) {
    list += list.empty() || words.empty() ? words : " " + words;
  };
  std::set<std::string> names;
  for (const myriad::Format* format : myriad::allFormats()) {
    names.insert(format->name);
    append(fillings["FORMAT_EXTENSIONS"], format->extensions);
    append(fillings["FORMAT_PATTERNS"], format->patterns);
  }
  for (const auto* format : myriad::outputFormats())
    append(fillings["OUTPUT_EXTENSIONS"], format->extensions);
  for (const std::string& name : names) fillings["FORMAT_NAMES"] += "<String value=\"" + name + "\" />\n";
}

std::string filled(std::string text, const Fillings& fillings) {
  for (std::size_t at = 0; (at = text.find('@', at)) != text.npos;) {
    const std::string name = text.substr(at + 1, text.find('@', at + 1) - at - 1);
    if (fillings.count(name) == 0) throw std::runtime_error("nothing declares @" + name + "@");
    text.replace(at, name.size() + 2, fillings.at(name));
    at += fillings.at(name).size();
  }
  return text;
}

}  // namespace

int main(int count, char** arguments) try {
  if (count != 3) throw std::runtime_error("usage: FillProxyXml TEMPLATE OUTPUT");
  const myriad::ParticleProperties particles;
  const myriad::VolumeProperties volume;
  Fillings fillings{{"FILTER_INPUT", kFilterInput},
                    {"FILTER_HINTS", std::string("<Hints>") + kParticleHints + "</Hints>"},
                    {"PARTICLE_HINTS", kParticleHints},
                    {"TWO_DIMENSIONAL", kTwoDimensional},
                    {"REFERENCE", kReference},
                    {"CUTOFF", cutoffXml()},
                    {"PARTICLE_PROPERTIES", propertyXml(particles)},
                    {"PARTICLE_PANEL", panelXml(particles, "Particles")},
                    {"VOLUME_PROPERTIES", propertyXml(volume)},
                    {"VOLUME_PANEL", panelXml(volume, "Particle Volume")}};
  addFormats(fillings);
  std::ostringstream text;
  if (!(text << std::ifstream(arguments[1]).rdbuf())) throw std::runtime_error("cannot read the template");
  const std::string result = filled(text.str(), fillings);
  if (!(std::ofstream(arguments[2]) << result << std::flush)) throw std::runtime_error("cannot write");
  return 0;
} catch (const std::exception& error) {
  std::cerr << (count > 1 ? arguments[1] : arguments[0]) << ": " << error.what() << '\n';
  return 1;
}
