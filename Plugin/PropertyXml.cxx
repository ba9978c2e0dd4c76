#include "Plugin/PropertyXml.h"

#include <sstream>

namespace myriad {
namespace {

using Kind = PropertyFacts::Kind;
using Attributes = std::vector<std::pair<std::string, std::string>>;

std::string escaped(const std::string& text) {
  std::string result;
  for (const char c : text)
    result += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '"' ? "&quot;" : std::string{c};
  return result;
}

/// Attributes without a value are left out.
std::string element(const std::string& name, const Attributes& attributes, const std::string& content = "") {
  std::string text = "<" + name;
  for (const auto& [key, value] : attributes) {
    if (!value.empty()) text.append(" ").append(key).append("=\"").append(escaped(value)).append("\"");
  }
  return text + (content.empty() ? "/>\n" : ">" + content + "</" + name + ">\n");
}

/// Those that are finite.
std::string listed(const std::vector<double>& numbers) {
  std::ostringstream text;
  for (const double number : numbers) {
    if (std::isfinite(number)) text << (text.tellp() > 0 ? " " : "") << number;
  }
  return text.str();
}

std::string visibleIf(Attributes condition) {
  condition.insert(condition.end(), {{"type", "GenericDecorator"}, {"mode", "visibility"}});
  return element("PropertyWidgetDecorator", condition);
}

std::string domainOf(const PropertyFacts& facts) {
  if (facts.kind == Kind::Flag) return element("BooleanDomain", {{"name", "bool"}});
  if (facts.kind == Kind::Choice) {
    std::string entries;
    for (const auto& [text, value] : facts.choices)
      entries += element("Entry", {{"text", text}, {"value", std::to_string(value)}});
    return element("EnumerationDomain", {{"name", "enum"}}, entries);
  }
  if (facts.kind == Kind::Array) {
    return element(
        "MyriadNamedArrayDomain",
        {{"name", "array_list"},
         {"input_domain_name", facts.arrayKind},
         {"none_string", "None"},
         {"preferred", facts.preferredArrays}},
        element("RequiredProperties", {}, element("Property", {{"function", "Input"}, {"name", "Input"}})));
  }
  if (facts.spacings > 0)
    return element("MyriadSpacingDomain", {{"name", "spacing"}, {"factor", listed({facts.spacings})}});
  if (!std::isfinite(facts.sliderLeast)) return "";
  return element(
      facts.kind == Kind::Whole ? "IntRangeDomain" : "DoubleRangeDomain",
      {{"name", "range"}, {"min", listed({facts.sliderLeast})}, {"max", listed({facts.sliderMost})}});
}

std::string hintsOf(const PropertyFacts& facts, const PropertySet& all) {
  std::string hints;
  // Without it, the panel shows a list with no label at all.
  std::string labels;
  for (std::size_t i = 0; i < facts.itemLabels.size(); ++i)
    labels += element("ComponentLabel", {{"component", std::to_string(i)}, {"label", facts.itemLabels[i]}});
  if (!labels.empty()) hints += element("ShowComponentLabels", {}, labels);
  // ParaView gives a table of texts no headings.
  if (facts.kind == Kind::Table) hints += element("ShowLabel", {});
  if (facts.condition) {
    const auto& [index, values, holdsIfAmong] = *facts.condition;
    const PropertyFacts& other = all.facts()[index];
    const bool isArray = other.kind == Kind::Array;
    const bool inverse = isArray ? (values[0] != 0) == holdsIfAmong : !holdsIfAmong;
    hints += visibleIf(
        {{"property", other.name},
         {"index", isArray ? "4" : ""},
         {values.size() > 1 ? "values" : "value", isArray ? "None" : listed({values.begin(), values.end()})},
         {"inverse", inverse ? "1" : ""}});
  }
  return hints.empty() ? "" : element("Hints", {}, hints);
}

std::string xmlOf(const PropertyFacts& facts, const PropertySet& all) {
  // ParaView passes the `initial_string` to the command before the values.
  Attributes attributes{{"name", facts.name},
                        {"initial_string", facts.name},
                        {"panel_visibility", facts.isAdvanced ? "advanced" : ""}};
  const auto add = [&](const Attributes& more) {
    attributes.insert(attributes.end(), more.begin(), more.end());
  };
  if (facts.kind == Kind::Array) {
    add({{"command", "SetArrayProperty"},
         {"number_of_elements", "5"},
         {"element_types", "0 0 0 0 2"},
         {"default_values", "0;0;0;0;None"},
         {"default_values_delimiter", ";"}});
  } else if (facts.kind == Kind::Table) {
    add({{"command", "AddToTable"},
         {"clean_command", "ClearProperty"},
         {"repeat_command", "1"},
         {"number_of_elements_per_command", "2"},
         {"element_types", "2 2"}});
  } else {
    add({{"number_of_elements", std::to_string(facts.initial.size())},
         {"default_values", listed(facts.initial)}});
    add(facts.kind == Kind::Numbers ? Attributes{{"command", "AddToProperty"},
                                                 {"clean_command", "ClearProperty"},
                                                 {"repeat_command", "1"},
                                                 {"number_of_elements_per_command", "1"}}
                                    : Attributes{{"command", "SetProperty"}});
  }
  const bool isReal = facts.kind == Kind::Number || facts.kind == Kind::Numbers;
  const std::string type = facts.kind == Kind::Array || facts.kind == Kind::Table ? "String"
                           : isReal                                               ? "Double"
                                                                                  : "Int";
  add({{"si_class", "vtkSI" + type + "VectorProperty"}});
  return element(facts.startsFromData ? "Myriad" + type + "Property" : type + "VectorProperty", attributes,
                 domainOf(facts) + element("Documentation", {}, escaped(facts.help)) + hintsOf(facts, all));
}

}  // namespace

std::string propertyXml(const PropertySet& properties) {
  std::string text;
  for (const PropertyFacts& facts : properties.facts()) text += xmlOf(facts, properties);
  return text;
}

std::string panelXml(const PropertySet& properties, const std::string& representation) {
  const std::string hints =
      element("Hints", {}, visibleIf({{"property", "Representation"}, {"value", representation}}));
  const std::vector<PropertyFacts>& all = properties.facts();
  std::string text, members;
  for (std::size_t i = 0; i < all.size(); ++i) {
    members += element("Property", {{"name", all[i].name}});
    if (i + 1 < all.size() && all[i + 1].group == all[i].group) continue;
    text += element("PropertyGroup", {{"label", all[i].group}}, members + hints);
    members.clear();
  }
  return text;
}

}  // namespace myriad
