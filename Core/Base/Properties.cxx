#include "Core/Base/Properties.h"

#include <algorithm>
#include <climits>
#include <stdexcept>
#include <utility>

#include "Core/Base/CacheKey.h"

namespace myriad {

using PropertyKind = PropertyFacts::Kind;

PropertyFacts PropertySet::start(PropertyKind kind, const std::string& name,
                                 std::vector<double> initial) const {
  PropertyFacts facts;
  facts.kind = kind, facts.name = name, facts.group = group_, facts.initial = std::move(initial);
  return facts;
}

Declaration<bool> PropertySet::flag(const std::string& name, bool initial) {
  return {*this, start(PropertyKind::Flag, name, {initial ? 1.0 : 0.0})};
}

Declaration<int> PropertySet::choice(const std::string& name, PropertyFacts::Choices choices) {
  PropertyFacts facts = start(PropertyKind::Choice, name, {static_cast<double>(choices[0].second)});
  facts.choices = std::move(choices);
  return {*this, std::move(facts)};
}

Declaration<int> PropertySet::whole(const std::string& name, int initial) {
  return Declaration<int>(*this, start(PropertyKind::Whole, name, {static_cast<double>(initial)}))
      .clamped(INT_MIN, INT_MAX);
}

Declaration<double> PropertySet::number(const std::string& name, double initial) {
  return {*this, start(PropertyKind::Number, name, {initial})};
}

Declaration<std::vector<double>> PropertySet::numbers(const std::string& name, std::vector<double> initial) {
  return {*this, start(PropertyKind::Numbers, name, std::move(initial))};
}

Declaration<TextTable> PropertySet::table(const std::string& name) {
  return {*this, start(PropertyKind::Table, name, {})};
}

Declaration<std::string> PropertySet::array(const std::string& name, const char* kind) {
  PropertyFacts facts = start(PropertyKind::Array, name, {});
  facts.arrayKind = kind;
  return {*this, std::move(facts)};
}

std::size_t PropertySet::add(PropertyFacts facts) {
  values_.push_back({facts.initial, {}});
  facts_.push_back(std::move(facts));
  return facts_.size() - 1;
}

std::size_t PropertySet::indexOf(const std::string& name, std::initializer_list<PropertyKind> kinds) const {
  for (std::size_t i = 0; i < facts_.size(); ++i) {
    if (facts_[i].name == name && std::count(kinds.begin(), kinds.end(), facts_[i].kind) > 0) return i;
  }
  throw std::invalid_argument("there is no property " + name + " that takes such a value");
}

void PropertySet::setNumber(const std::string& name, double value) {
  const std::size_t index =
      indexOf(name, {PropertyKind::Flag, PropertyKind::Choice, PropertyKind::Whole, PropertyKind::Number});
  const PropertyFacts& facts = facts_[index];
  if (facts.kind != PropertyKind::Number && std::isnan(value)) value = facts.initial[0];
  if (facts.kind == PropertyKind::Flag) value = value != 0;
  if (facts.kind == PropertyKind::Choice) {
    const auto isNearer = [&](const auto& a, const auto& b) {
      return std::abs(a.second - value) < std::abs(b.second - value);
    };
    value = std::min_element(facts.choices.begin(), facts.choices.end(), isNearer)->second;
  }
  values_[index].numbers[0] = std::clamp(value, facts.least, facts.most);
}

void PropertySet::addNumber(const std::string& name, double value) {
  values_[indexOf(name, {PropertyKind::Numbers})].numbers.push_back(value);
}

void PropertySet::addRow(const std::string& name, TextTable::value_type row) {
  values_[indexOf(name, {PropertyKind::Table})].rows.push_back(std::move(row));
}

void PropertySet::clear(const std::string& name) {
  values_[indexOf(name, {PropertyKind::Numbers, PropertyKind::Table})] = {};
}

void PropertySet::setArray(const std::string& name, const char* array) {
  // ParaView's lists of arrays pass their "None" entry on as a name.
  values_[indexOf(name, {PropertyKind::Array})].array = array && std::string(array) != "None" ? array : "";
}

void PropertySet::copyGroup(const PropertySet& other, std::size_t index) {
  for (std::size_t i = 0; i < facts_.size(); ++i) {
    if (facts_[i].group == facts_[index].group) values_[i] = other.values_[i];
  }
}

const PropertySet::Value& PropertySet::read(std::size_t index) const {
  if (reads_) reads_->push_back(index);
  return values_[index];
}

std::string PropertySet::wordsOf(std::size_t index) const {
  std::string words;
  for (const char letter : facts_[index].name) {
    const bool startsWord = letter >= 'A' && letter <= 'Z';
    words += startsWord ? std::string{' ', static_cast<char>(letter - 'A' + 'a')} : std::string{letter};
  }
  if (facts_[index].kind == PropertyKind::Array) words.erase(words.rfind(' '));
  return words.substr(words.find(' ', 1) + 1);
}

bool PropertySet::applies(const PropertyFacts& facts) const {
  if (!facts.condition) return true;
  const Value& other = values_[facts.condition->property];
  const double value = other.numbers.empty() ? !other.array.empty() : other.numbers[0];
  const std::vector<int>& listed = facts.condition->values;
  return (std::count(listed.begin(), listed.end(), value) > 0) == facts.condition->holdsIfAmong;
}

bool PropertySet::usesArray(const std::string& array) const {
  for (std::size_t i = 0; i < facts_.size(); ++i) {
    if (!array.empty() && values_[i].array == array && applies(facts_[i])) return true;
  }
  return false;
}

std::string Derived::keyFor(const Sources& sources) const {
  std::string key = sources.others;
  for (const std::size_t index : reads_) {
    const PropertySet::Value& value = sources.properties.values_[index];
    key +=
        keyOf(value.numbers.size(), value.array, value.array.empty() ? 0 : sources.stampOfArray(value.array));
    for (const double number : value.numbers) appendToKey(key, number);
    for (const auto& [name, text] : value.rows) key += keyOf(name, text);
  }
  return key;
}

void Derived::remake(const Sources& sources, const std::function<void()>& make) {
  key_.reset();
  reads_.clear();
  struct Recording {
    std::vector<std::size_t>*& current;
    std::vector<std::size_t>* outer;
    ~Recording() { current = outer; }
  } recording{sources.properties.reads_, std::exchange(sources.properties.reads_, &reads_)};
  make();
  key_ = keyFor(sources);
}

}  // namespace myriad
