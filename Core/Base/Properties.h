#pragma once

#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

namespace myriad {

class PropertySet;

/// A handle that reads one property. For a choice of array it gives the name, which is empty for none.
template <class T>
struct Property {
  const PropertySet& set;
  std::size_t index;

  T operator()() const;
  /// For messages: "dipole distance" for `ParticleDipoleDistance` and for its array.
  std::string words() const;
};

using ArrayProperty = Property<std::string>;
/// Rows of a key and a value, as they were typed.
using TextTable = std::vector<std::pair<std::string, std::string>>;

/// All that is said of a property. The build makes ParaView's XML of it.
struct PropertyFacts {
  enum class Kind : std::uint8_t { Flag, Choice, Whole, Number, Numbers, Array, Table };
  using Choices = std::vector<std::pair<std::string, int>>;
  struct Condition {
    std::size_t property;
    std::vector<int> values;  ///< of a choice of array, whether there is one
    bool holdsIfAmong;
  };

  Kind kind = Kind::Number;
  std::string name, help, group;
  std::vector<double> initial;
  Choices choices;
  double least = -HUGE_VAL, most = HUGE_VAL;              ///< values are clamped to these
  double sliderLeast = -HUGE_VAL, sliderMost = HUGE_VAL;  ///< what the panel offers
  double spacings = 0;  ///< if above 0, ParaView starts it at so many distances between neighbours
  std::string arrayKind, preferredArrays;
  std::vector<std::string> itemLabels;  ///< of a list, or of a table's columns
  std::optional<Condition> condition;
  bool isAdvanced = false;
  bool startsFromData = false;  ///< in ParaView, so that `initial` may be a user's choice
};

/// Adds to the facts of a property that is being declared.
template <class T>
class Declaration {
 public:
  Declaration(PropertySet& set, PropertyFacts facts) : set_(set), facts_(std::move(facts)) {}

  Declaration& advanced() { return facts_.isAdvanced = true, *this; }
  Declaration& slider(double least, double most = HUGE_VAL) {
    return facts_.sliderLeast = least, facts_.sliderMost = most, *this;
  }
  Declaration& clamped(double least, double most) { return facts_.least = least, facts_.most = most, *this; }
  Declaration& startsFromData() { return facts_.startsFromData = true, *this; }
  Declaration& startsAtSpacings(double factor) { return facts_.spacings = factor, startsFromData(); }
  /// The names, between spaces, of the arrays to start with.
  Declaration& prefers(const char* names) { return facts_.preferredArrays = names, startsFromData(); }
  Declaration& itemsAre(std::vector<std::string> labels) {
    return facts_.itemLabels = std::move(labels), *this;
  }

  /// Otherwise the panel hides it, and its array is not sent to other ranks.
  template <class Other, class... Values>
  Declaration& appliesIf(const Property<Other>& other, Values... oneOf) {
    return facts_.condition = {other.index, {oneOf...}, true}, *this;
  }
  template <class Other>
  Declaration& appliesUnless(const Property<Other>& other, int value) {
    return facts_.condition = {other.index, {value}, false}, *this;
  }

  /// Ends the declaration.
  Property<T> help(const std::string& text);

 private:
  PropertySet& set_;
  PropertyFacts facts_;
};

/// The base of a struct whose members declare properties, in the order of the panel. It holds their values.
class PropertySet {
 public:
  PropertySet(const PropertySet&) = delete;
  PropertySet& operator=(const PropertySet&) = delete;

  const std::vector<PropertyFacts>& facts() const { return facts_; }

  // These throw `std::invalid_argument` for a name that is not a property of the kind.
  void setNumber(const std::string& name, double value);
  void addNumber(const std::string& name, double value);
  void addRow(const std::string& name, TextTable::value_type row);
  void clear(const std::string& name);
  void setArray(const std::string& name, const char* array);

  /// Takes the values of the group that holds the property at `index`. `other` must be of the same struct.
  void copyGroup(const PropertySet& other, std::size_t index);

  /// Whether any property that applies has chosen this array.
  bool usesArray(const std::string& array) const;

 protected:
  PropertySet() = default;
  ~PropertySet() = default;

  struct Group {};
  /// Starts a group of the panel.
  Group group(const char* label) { return group_ = label, Group{}; }

  Declaration<bool> flag(const std::string& name, bool initial);
  /// The first is the default.
  Declaration<int> choice(const std::string& name, PropertyFacts::Choices choices);
  Declaration<int> whole(const std::string& name, int initial);
  Declaration<double> number(const std::string& name, double initial);
  Declaration<std::vector<double>> numbers(const std::string& name, std::vector<double> initial);
  Declaration<TextTable> table(const std::string& name);
  /// `kind` is "scalars", "vectors" or "any".
  Declaration<std::string> array(const std::string& name, const char* kind);

 private:
  template <class T>
  friend struct Property;
  template <class T>
  friend class Declaration;
  friend class Derived;

  struct Value {
    std::vector<double> numbers;
    std::string array;
    TextTable rows{};
  };

  PropertyFacts start(PropertyFacts::Kind kind, const std::string& name, std::vector<double> initial) const;
  std::size_t add(PropertyFacts facts);
  std::size_t indexOf(const std::string& name, std::initializer_list<PropertyFacts::Kind> kinds) const;
  const Value& read(std::size_t index) const;
  std::string wordsOf(std::size_t index) const;
  bool applies(const PropertyFacts& facts) const;

  std::string group_;
  std::vector<PropertyFacts> facts_;
  std::vector<Value> values_;
  mutable std::vector<std::size_t>* reads_ = nullptr;
};

/// Tells when something that was made from properties must be made again. It notes which of them the making
/// read, so there is no key to keep in step.
class Derived {
 public:
  struct Sources {
    const PropertySet& properties;
    /// Changes with the array of this name.
    std::function<std::uint64_t(const std::string&)> stampOfArray;
    /// All else that the result depends on.
    std::string others;
  };

  bool isStale(const Sources& sources) const { return key_ != keyFor(sources); }
  /// If `make` throws, the result stays stale.
  void remake(const Sources& sources, const std::function<void()>& make);
  void refresh(const Sources& sources, const std::function<void()>& make) {
    if (isStale(sources)) remake(sources, make);
  }

 private:
  std::string keyFor(const Sources& sources) const;

  std::vector<std::size_t> reads_;
  std::optional<std::string> key_;
};

template <class T>
T Property<T>::operator()() const {
  if constexpr (std::is_same_v<T, std::string>) {
    return set.read(index).array;
  } else if constexpr (std::is_same_v<T, TextTable>) {
    return set.read(index).rows;
  } else if constexpr (std::is_arithmetic_v<T>) {
    return static_cast<T>(set.read(index).numbers[0]);
  } else {
    return set.read(index).numbers;
  }
}

template <class T>
std::string Property<T>::words() const {
  return set.wordsOf(index);
}

template <class T>
Property<T> Declaration<T>::help(const std::string& text) {
  facts_.help = text;
  return {set_, set_.add(std::move(facts_))};
}

}  // namespace myriad
