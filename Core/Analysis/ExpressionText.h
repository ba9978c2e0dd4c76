#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace myriad {

/// An array that an expression may name.
struct NamedArray {
  std::string name;
  int components = 1;
  std::vector<std::string> valueNames;  ///< the text of value i is at place i
  bool listsAllNames = true;            ///< if not, an unknown text is no mistake, and equals no value
};

/// A user's expression, checked and put into muparser's notation. None of the user's names or texts remain.
class ExpressionText {
 public:
  /// One component of an array, or of the position if `array` is empty.
  struct Variable {
    std::string array;
    int component;
  };

  /// Throws `std::invalid_argument`, with the place of the mistake and the names that would be right.
  ExpressionText(const std::string& text, const std::vector<NamedArray>& arrays);

  /// In it, variable i is named `vi`.
  const std::string& formula() const { return formula_; }
  const std::vector<Variable>& variables() const { return variables_; }

  /// Throws the error for a mistake at a place in `formula`.
  [[noreturn]] void failInFormula(std::size_t place) const;

 private:
  struct Token {
    enum Kind { kNumber, kName, kText, kLogic, kComparison, kOther } kind;
    std::string text;
    std::size_t place;
  };

  void split();
  Token tokenAt(std::size_t& at) const;
  void checkMeaning() const;
  std::string translateName(std::size_t index, const std::vector<NamedArray>& arrays);
  std::string translateText(std::size_t index, const std::vector<NamedArray>& arrays) const;
  bool is(std::size_t index, Token::Kind kind) const;
  bool is(std::size_t index, const char* sign) const;
  [[noreturn]] void fail(std::size_t place, const std::string& cause) const;

  std::string text_, formula_;
  std::vector<Token> tokens_;
  std::vector<std::size_t> starts_;  ///< of each token in `formula_`
  std::vector<Variable> variables_;
};

}  // namespace myriad
