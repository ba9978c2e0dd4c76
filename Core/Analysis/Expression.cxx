#include "Core/Analysis/Expression.h"

#include <muParser.h>

#include <sstream>

#include "Core/Base/Threads.h"

namespace myriad {
namespace {

double remainderOf(double a, double b) { return a - b * std::floor(a / b); }

/// A formula compiled for one thread, with the variables that it reads. Throws `mu::ParserError`.
class Formula {
 public:
  Formula(const std::string& text, std::size_t variables) : variables_(variables) {
    for (std::size_t v = 0; v < variables; ++v) parser_.DefineVar('v' + std::to_string(v), &variables_[v]);
    parser_.DefineInfixOprt(
        "!", +[](double a) -> double { return a == 0; }, mu::prLAND + 1);
    parser_.DefineOprt("%", remainderOf, mu::prMUL_DIV);
    parser_.DefineFun(
        "floor", +[](double a) { return std::floor(a); });
    parser_.DefineFun(
        "ceil", +[](double a) { return std::ceil(a); });
    parser_.DefineFun(
        "round", +[](double a) { return std::round(a); });
    parser_.DefineFun(
        "isnan", +[](double a) -> double { return std::isnan(a); });
    parser_.SetExpr(text.empty() ? "1" : text);
    parser_.Eval();
  }

  /// Variable v is `values[v * stride]`.
  double at(const double* values, std::size_t stride) {
    for (std::size_t v = 0; v < variables_.size(); ++v) variables_[v] = values[v * stride];
    return parser_.Eval();
  }

 private:
  std::vector<double> variables_;
  mu::Parser parser_;
};

/// One operand of `and`. muparser takes 50 ns a particle, so the usual one, a variable or its remainder
/// against a constant, runs in a loop of its own.
class Clause {
 public:
  Clause(const std::string& text, std::size_t variables) {
    std::istringstream words(text);
    words.imbue(std::locale::classic());
    char letter = 0;
    std::string rest;
    if (words >> letter >> variable_ >> sign_ && sign_ == "%") words >> modulus_.emplace() >> sign_;
    const bool isSimple = std::getline(words, rest) && letter == 'v' &&
                          sign_.find_first_of("<=>") != sign_.npos && rest.find('v') == rest.npos;
    formula_ = std::make_unique<Formula>(isSimple ? rest : text, isSimple ? 0 : variables);
    if (isSimple) constant_ = formula_->at(nullptr, 0), formula_.reset();
  }

  /// Clears the flags of those for which it is false. `columns` has `count` values of one variable after
  /// another.
  void narrow(const double* columns, std::size_t count, std::uint8_t* flags) {
    if (formula_) {
      for (std::size_t i = 0; i < count; ++i)
        flags[i] = flags[i] && std::abs(formula_->at(columns + i, count)) > 0;
      return;
    }
    const double* values = columns + variable_ * count;
    if (modulus_) {
      remainders_.resize(count);
      std::transform(values, values + count, remainders_.begin(),
                     [b = *modulus_](double a) { return remainderOf(a, b); });
      values = remainders_.data();
    }
    const auto keep = [&, values, constant = constant_](auto holds) {
      for (std::size_t i = 0, end = count; i < end; ++i)
        flags[i] &= static_cast<int>(holds(values[i], constant));
    };
    if (sign_ == "==") keep(std::equal_to());
    if (sign_ == "!=") keep(std::not_equal_to());
    if (sign_ == "<") keep(std::less());
    if (sign_ == "<=") keep(std::less_equal());
    if (sign_ == ">") keep(std::greater());
    if (sign_ == ">=") keep(std::greater_equal());
  }

 private:
  std::unique_ptr<Formula> formula_;
  std::size_t variable_ = 0;
  std::string sign_;
  double constant_ = 0;
  std::optional<double> modulus_;
  std::vector<double> remainders_;
};

/// The parts between the places where `sign` stands outside all brackets.
std::vector<std::string> operandsOf(const std::string& formula, const char* sign) {
  std::vector<std::string> parts(1);
  int depth = 0;
  for (std::size_t i = 0; i < formula.size(); ++i) {
    depth += static_cast<int>(formula[i] == '(') - static_cast<int>(formula[i] == ')');
    if (depth == 0 && formula.compare(i, 2, sign) == 0) {
      parts.emplace_back(), ++i;
    } else {
      parts.back() += formula[i];
    }
  }
  return parts;
}

/// A whole condition, for one thread.
class Evaluator {
 public:
  explicit Evaluator(const ExpressionText& text) {
    for (const std::string& alternative : operandsOf(text.formula(), "||")) {
      std::vector<Clause>& clauses = alternatives_.emplace_back();
      for (const std::string& clause : operandsOf(alternative, "&&"))
        clauses.emplace_back(clause, text.variables().size());
    }
  }

  void run(const double* columns, std::size_t count, std::uint8_t* results) {
    std::fill_n(results, count, 0);
    std::vector<std::uint8_t> flags(count);
    for (std::vector<Clause>& clauses : alternatives_) {
      std::transform(results, results + count, flags.begin(), std::logical_not());
      for (Clause& clause : clauses) clause.narrow(columns, count, flags.data());
      std::transform(results, results + count, flags.begin(), results, std::bit_or());
    }
  }

 private:
  std::vector<std::vector<Clause>> alternatives_;
};

}  // namespace

Expression::Expression(const std::string& text, const std::vector<NamedArray>& arrays) : text_(text, arrays) {
  try {
    const Formula check(text_.formula(), text_.variables().size());
  } catch (const mu::ParserError& error) {
    text_.failInFormula(std::max(error.GetPos(), 0));
  }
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
