#include "Core/Analysis/ExpressionText.h"

#include <algorithm>
#include <gemmi/elem.hpp>
#include <map>
#include <set>

#include "Core/Base/Text.h"

namespace myriad {
namespace {

const std::set<std::string> kFunctions{"abs",   "acos",  "asin",  "atan", "atan2", "ceil", "cos", "cosh",
                                       "exp",   "floor", "isnan", "log",  "log10", "log2", "max", "min",
                                       "round", "sign",  "sin",   "sinh", "sqrt",  "tan",  "tanh"};

bool isNumeral(char c) { return c >= '0' && c <= '9'; }

/// Bytes of UTF-8 count as letters.
bool startsName(char c) {
  return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

template <class Names>
std::string listOf(const Names& names) {
  constexpr std::size_t kMostListed = 60;
  std::string list;
  std::size_t count = 0;
  for (const std::string& name : names) {
    if (!name.empty() && ++count <= kMostListed) list += (list.empty() ? "" : ", ") + name;
  }
  return count > kMostListed ? list + " and " + std::to_string(count - kMostListed) + " more" : list;
}

const NamedArray* findArray(const std::vector<NamedArray>& arrays, const std::string& name) {
  const auto found = std::find_if(arrays.begin(), arrays.end(), [&](auto& one) { return one.name == name; });
  return found == arrays.end() ? nullptr : &*found;
}

/// The length of a number such as 1.5e-3 at the start of `text`.
std::size_t numberLength(const char* text) {
  const char* end = text;
  while (isNumeral(*end) || *end == '.') ++end;
  const char* exponent = (*end | 0x20) == 'e' ? end + 1 + (end[1] == '+' || end[1] == '-') : nullptr;
  if (exponent && isNumeral(*exponent)) {
    for (end = exponent; isNumeral(*end);) ++end;
  }
  return end - text;
}

}  // namespace

ExpressionText::ExpressionText(const std::string& text, const std::vector<NamedArray>& arrays) : text_(text) {
  split();
  checkMeaning();
  for (std::size_t i = 0; i < tokens_.size(); ++i) {
    starts_.push_back(formula_.size());
    formula_ += is(i, Token::kName)   ? translateName(i, arrays)
                : is(i, Token::kText) ? translateText(i, arrays)
                                      : tokens_[i].text;
    if (!is(i, Token::kName) || !is(i + 1, "(")) formula_ += ' ';
  }
}

void ExpressionText::split() {
  constexpr const char* kSpaces = " \t\r\n";
  for (std::size_t at = text_.find_first_not_of(kSpaces); at != text_.npos;
       at = text_.find_first_not_of(kSpaces, at))
    tokens_.push_back(tokenAt(at));
}

ExpressionText::Token ExpressionText::tokenAt(std::size_t& at) const {
  const std::size_t start = at;
  const char first = text_[at];
  const auto take = [&](std::size_t length) { return text_.substr(start, (at = start + length) - start); };
  if (isNumeral(first) || first == '.') return {Token::kNumber, take(numberLength(&text_[at])), start};
  if (first == '"' || first == '\'' || first == '`') {
    const std::size_t end = text_.find(first, start + 1);
    if (end == text_.npos) fail(start, "this quote is not closed");
    at = end + 1;
    return {first == '`' ? Token::kName : Token::kText, text_.substr(start + 1, end - start - 1), start};
  }
  if (startsName(first)) {
    std::size_t end = start;
    while (startsName(text_[end]) || isNumeral(text_[end])) ++end;
    const std::size_t close = text_[end] == '[' ? text_.find_first_not_of("0123456789", end + 1) : text_.npos;
    if (close != text_.npos && close > end + 1 && text_[close] == ']') end = close + 1;
    static const std::map<std::string, std::string> kWords{{"and", "&&"}, {"or", "||"}, {"not", "!"}};
    const std::string name = take(end - start);
    const auto word = kWords.find(lowerCase(name));
    return word == kWords.end() ? Token{Token::kName, name, start}
                                : Token{Token::kLogic, word->second, start};
  }
  const std::string pair = text_.substr(start, 2);
  if (pair == "==" || pair == "!=" || pair == "<=" || pair == ">=")
    return {Token::kComparison, take(2), start};
  if (pair == "&&" || pair == "||") return {Token::kLogic, take(2), start};
  if (pair == "**") return at += 2, Token{Token::kOther, "^", start};
  if (first == '<' || first == '>') return {Token::kComparison, take(1), start};
  if (first == '!') return {Token::kLogic, take(1), start};
  if (first == '=') fail(start, "write == to compare");
  if (std::string_view("+-*/%^(),").find(first) == std::string_view::npos)
    fail(start, "this sign is not known");
  return {Token::kOther, take(1), start};
}

/// Refuses what would run, but not mean what it seems to.
void ExpressionText::checkMeaning() const {
  struct Level {
    bool isCall, hasComparison = false;
  };
  std::vector<Level> levels{{false}};
  for (std::size_t i = 0; i < tokens_.size(); ++i) {
    const std::size_t place = tokens_[i].place;
    if (is(i, "(")) levels.push_back({is(i - 1, Token::kName)});
    if (is(i, ")") && levels.size() == 1) fail(place, "this bracket was not opened");
    if (is(i, ")")) levels.pop_back();
    if (is(i, ",") && !levels.back().isCall) fail(place, "a comma only parts a function's arguments");
    if (is(i, Token::kLogic) || is(i, ",")) levels.back().hasComparison = false;
    if (is(i, Token::kComparison) && std::exchange(levels.back().hasComparison, true))
      fail(place, "comparisons do not chain; write a < b and b < c");
    const bool endsCondition = i + 1 == tokens_.size() || is(i + 1, Token::kLogic) || is(i + 1, ")");
    if (is(i, Token::kNumber) && is(i - 1, Token::kLogic) && endsCondition)
      fail(place, "a number is no condition; write type == 1 or type == 2");
  }
  if (levels.size() > 1) fail(text_.size(), "a bracket is not closed");
}

std::string ExpressionText::translateName(std::size_t index, const std::vector<NamedArray>& arrays) {
  const auto& [kind, name, place] = tokens_[index];
  if (is(index + 1, "(")) {
    if (!kFunctions.count(name))
      fail(place, "there is no function " + name + "; there are " + listOf(kFunctions));
    return name;
  }
  Variable variable{name, 0};
  const NamedArray* array = findArray(arrays, name);
  if (name == "x" || name == "y" || name == "z") {
    variable = {"", name[0] - 'x'};
  } else if (!array) {
    if (name == "pi") return "3.141592653589793";
    const std::size_t bracket = name.empty() || name.back() != ']' ? name.npos : name.rfind('[');
    variable.array = name.substr(0, bracket);
    std::vector<std::string> names{"x", "y", "z"};
    for (const NamedArray& one : arrays) names.push_back(one.name);
    array = findArray(arrays, variable.array);
    if (!array) fail(place, "there is no array " + variable.array + "; there are " + listOf(names));
    const long component = std::strtol(&name[bracket + 1], nullptr, 10);
    if (component < 0 || component >= array->components)
      fail(place, array->name + " has the components 0 to " + std::to_string(array->components - 1));
    variable.component = static_cast<int>(component);
  } else if (array->components > 1) {
    fail(place, name + " has " + std::to_string(array->components) + " components; write " + name + "[0]");
  }
  const auto isSame = [&](auto& one) {
    return one.array == variable.array && one.component == variable.component;
  };
  const std::size_t number = std::find_if(variables_.begin(), variables_.end(), isSame) - variables_.begin();
  if (number == variables_.size()) variables_.push_back(variable);
  return 'v' + std::to_string(number);
}

std::string ExpressionText::translateText(std::size_t index, const std::vector<NamedArray>& arrays) const {
  const auto& [kind, text, place] = tokens_[index];
  const auto equates = [&](std::size_t i) { return is(i, "==") || is(i, "!="); };
  const std::size_t other = equates(index - 1) ? index - 2 : equates(index + 1) ? index + 2 : index;
  if (!is(other, Token::kName)) fail(place, "a text can only be compared with an array, by == or !=");
  const std::string& name = tokens_[other].text;
  const NamedArray* array = findArray(arrays, name);
  if (!array && other > index) return "0";  // that name is reported next
  if (array && array->valueNames.empty() && name == "element") {
    const gemmi::El element = text.size() <= 2 ? gemmi::find_element(text.c_str()) : gemmi::El::X;
    if (element == gemmi::El::X) fail(place, '"' + text + "\" is no element's symbol");
    return std::to_string(gemmi::Element(element).atomic_number());
  }
  if (!array || (array->valueNames.empty() && array->listsAllNames))
    fail(place, "the values of " + name + " are numbers, and have no names");
  const std::vector<std::string>& names = array->valueNames;
  const auto found = std::find(names.begin(), names.end(), text);
  if (found == names.end() && array->listsAllNames)
    fail(place, "no " + name + " is \"" + text + "\"; there are " + listOf(names));
  return std::to_string(found - names.begin());
}

// An index before the first token wraps round, and so is out of range too.
bool ExpressionText::is(std::size_t index, Token::Kind kind) const {
  return index < tokens_.size() && tokens_[index].kind == kind;
}

bool ExpressionText::is(std::size_t index, const char* sign) const {
  return (is(index, Token::kOther) || is(index, Token::kComparison)) && tokens_[index].text == sign;
}

void ExpressionText::failInFormula(std::size_t place) const {
  if (place + 1 >= formula_.size() && !is(tokens_.size() - 1, ")")) fail(text_.size(), "it is not complete");
  const Token& token = tokens_[std::upper_bound(starts_.begin(), starts_.end(), place) - starts_.begin() - 1];
  fail(token.place, "this does not fit what comes before it");
}

void ExpressionText::fail(std::size_t place, const std::string& cause) const {
  std::string marked = text_.substr(0, place) + " >>> " + text_.substr(place);
  std::replace_if(
      marked.begin(), marked.end(), [](char c) { return c == '\n' || c == '\r'; }, ' ');
  throw std::invalid_argument("at character " + std::to_string(place + 1) + " of the expression [" + marked +
                              "], " + cause);
}

}  // namespace myriad
