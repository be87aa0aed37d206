// Solves the optimal policy of dice-2016r or dice-2023, whichever is named, with Ipopt, in the sparse full-space form that GAMS
// uses, with exact first and second derivatives from ADOL-C. One period is taped and replayed with each period's constants,
// and only the entries that can be nonzero are passed on. Taping is outside the timing.
// Prints for each set-up: its name, the best time in seconds, GAMS's objective, and warming to 2300.
#define HAVE_CSTDDEF
#include <adolc/adolc.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <coin/IpIpoptApplication.hpp>
#include <coin/IpTNLP.hpp>
#include <cstdio>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

using Ipopt::Index;
using Vector = std::vector<double>;
using Range = std::pair<double, double>;

constexpr int kRepeats = 5;
constexpr Range kFree = {-1e20, 1e20};
enum Tape : short { kPeriodTape = 1, kLagrangianTape };

// A model's variables in a period are its states, then the others. Step gives the next state, then the errors of any
// equations within the period, then the period's part of GAMS's objective.
struct Dice2016R {
  static constexpr int kPeriods = 100, kPeriodsTo2300 = 58, kInner = 0, kWarmingLag = 0;
  static constexpr double kOffset = -10993.704;
  enum Variable { kCapital, kAir, kUpper, kDeep, kWarming, kOcean, kFossil, kStates, kAbatement = kStates, kSaving, kWidth };
  enum Constant { kLabour, kCost, kIntensity, kLand, kNextOtherForcing, kPerHead, kWeight, kConstants };
  static constexpr double kStart[kStates] = {223, 851, 460, 1740, 0.85, 0.0068, 400};

  static std::vector<Vector> Exogenous() {
    std::vector<Vector> path;
    double people = 7403, productivity = 5.115, intensity = 35.85 / (105.5 * 0.97);
    for (int n = 0; n < kPeriods; ++n) {
      path.push_back({productivity * std::pow(people / 1000, 0.7), 550 * std::pow(0.975, n) * intensity / 2600, 5 / 3.666 * intensity,
                      5 / 3.666 * 2.6 * std::pow(0.885, n), 0.5 + 0.5 * std::min(1.0, (n + 1) / 17.0), 1000 / people,
                      5 * 0.0302455265681763 * std::pow(1.015, -5 * n) * people});
      people *= std::pow(11500 / people, 0.134);
      productivity /= 1 - 0.076 * std::exp(-0.025 * n);
      intensity *= std::exp(-0.076 * std::pow(0.999, 5 * n));
    }
    return path;
  }

  static Range Bounds(int n, int i) {
    const double long_run = 0.3 * 0.104 / (0.1 + 0.004 * 1.45 + 0.015);
    switch (i) {
      case kCapital: return {1, 1e20};
      case kWarming: return {0, 1e20};
      case kFossil: return {-1e20, 6000};
      case kAbatement: return n == 0 ? Range{0.03, 0.03} : Range{0, n < 29 ? 1 : 1.2};
      case kSaving: return n < kPeriods - 10 ? Range{0, 0.95} : Range{long_run, long_run};
      default: return kFree;
    }
  }

  static void Settle(const double*, double*) {}

  template <typename T>
  static void Step(const T* given, const T* x, T* next) {
    using std::log;
    using std::pow;
    const T gross = given[kLabour] * pow(x[kCapital], 0.3);
    const T net = gross * (1 - given[kCost] * pow(x[kAbatement], 2.6) - 0.00236 * x[kWarming] * x[kWarming]);
    const T industrial = given[kIntensity] * (1 - x[kAbatement]) * gross;
    const T into_upper = 0.12 * (x[kAir] - 588.0 / 360 * x[kUpper]), into_deep = 0.007 * (x[kUpper] - 360.0 / 1720 * x[kDeep]);
    next[kCapital] = std::pow(0.9, 5) * x[kCapital] + 5 * x[kSaving] * net;
    next[kAir] = x[kAir] - into_upper + industrial + given[kLand];
    next[kUpper] = x[kUpper] + into_upper - into_deep;
    next[kDeep] = x[kDeep] + into_deep;
    next[kFossil] = x[kFossil] + industrial;
    const T forcing = 3.6813 / std::log(2) * log(next[kAir] / 588) + given[kNextOtherForcing];
    next[kWarming] = x[kWarming] + 0.1005 * (forcing - 3.6813 / 3.1 * x[kWarming] - 0.088 * (x[kWarming] - x[kOcean]));
    next[kOcean] = x[kOcean] + 0.025 * (x[kWarming] - x[kOcean]);
    next[kStates] = given[kWeight] * ((pow(given[kPerHead] * (1 - x[kSaving]) * net, -0.45) - 1) / -0.45 - 1);
  }
};

// A period's states hold the climate of the period before. Alpha is a variable with an equation of its own, as in GAMS.
struct Dice2023 {
  static constexpr int kPeriods = 81, kPeriodsTo2300 = 57, kInner = 1, kWarmingLag = 1;
  static constexpr double kOffset = -6275.91;
  enum Variable { kCapital, kEmitted, kGases, kPool, kWarming = kPool + 4, kSlow, kStates, kAbatement = kStates, kSaving, kAlpha, kWidth };
  enum Constant { kLabour, kCost, kIntensity, kLand, kOtherForcing, kNonCo2, kPerHead, kWeight, kClimateYears, kConstants };
  static constexpr double kStart[kStates] = {295, 633.5, 0.518, 150.093, 102.698, 39.534, 6.1865, 0.1477 + 1.099454, 0.1477};
  static constexpr double kShares[4] = {0.2173, 0.224, 0.2824, 0.2763}, kLifetimes[4] = {1e6, 394.4, 36.53, 4.304};

  static std::vector<Vector> Exogenous() {
    std::vector<Vector> path;
    double people = 7752.9, productivity = 5.84, intensity = 37.56 / (135.7 * 0.95);
    for (int n = 0; n < kPeriods; ++n) {
      const auto ramp = [n](double from, double to) { return from + (to - from) * std::min(n, 16) / 16; };
      const double backstop = 515 * std::exp((n <= 6 ? -0.05 : -0.005) * (n - 6));
      const double discount = std::exp(-5 * n * 0.026) * std::pow(1 - 0.95 * 0.95 * 5e-4 * std::min(n, 47) / 2, -5 * n);
      path.push_back({productivity * std::pow(people / 1000, 0.7), backstop * intensity * ramp(1.4, 1.21) / 2600, intensity,
                      5.9 * std::pow(0.9, n), ramp(-0.054, 0.265), ramp(9.96, 15.5), 1000 / people,
                      5 * 0.00891061 * discount * people, n == 0 ? 0.0 : 5.0});
      people *= std::pow(10825 / people, 0.145);
      productivity /= 1 - 0.066 * std::exp(-0.0075 * n);
      intensity *= std::exp(5 * std::min(-0.015 * std::pow(0.96, n), -0.005));
    }
    return path;
  }

  static double LargestAbatement(int n) {
    constexpr double kEarly[] = {0.05, 0.1, 0.24, 0.36, 0.48, 0.6, 0.72, 0.84, 0.9, 0.95};
    if (n < 10) return kEarly[n];
    if (n < 20 || n >= 57) return 1;
    return n < 37 ? 1.1 : 1.05;
  }

  static Range Bounds(int n, int i) {
    switch (i) {
      case kCapital: return {1, 1e20};
      case kWarming: return {0.5, 1e20};
      case kAlpha: return {0.1, 100};
      case kAbatement: return {0, LargestAbatement(n)};
      case kSaving: return n < 37 ? Range{0, 0.95} : Range{0.28, 0.28};
      default: return kFree;
    }
  }

  // Makes the first guess feasible, by iterating on alpha's equation.
  static void Settle(const double* given, double* x) {
    double next[kStates + kInner + 1];
    x[kAlpha] = 0.5;
    for (int round = 0; round < 200; ++round) Step(given, x, next), x[kAlpha] *= std::exp(-0.05 * next[kStates]);
  }

  template <typename T>
  static void Step(const T* given, const T* x, T* next) {
    using std::exp;
    using std::log;
    using std::pow;
    const T gross = given[kLabour] * pow(x[kCapital], 0.3);
    const T emissions = (given[kIntensity] * gross + given[kLand]) * (1 - x[kAbatement]);
    T airborne = 0, integral = 0;
    for (int i = 0; i < 4; ++i) {
      const T lifetime = kLifetimes[i] * x[kAlpha], kept = exp(-given[kClimateYears] / lifetime);
      next[kPool + i] = x[kPool + i] * kept + kShares[i] / 3.667 * lifetime * (1 - kept) * emissions;
      airborne += next[kPool + i];
      integral += kShares[i] * lifetime * (1 - exp(-100 / lifetime));
    }
    const T forcing = 3.93 / std::log(2) * log(1 + airborne / 588) + given[kOtherForcing] + x[kGases];
    const T slow_kept = exp(-given[kClimateYears] / 236), fast_kept = exp(-given[kClimateYears] / 4.07);
    next[kSlow] = x[kSlow] * slow_kept + 0.324 * (1 - slow_kept) * forcing;
    next[kWarming] = next[kSlow] + (x[kWarming] - x[kSlow]) * fast_kept + 0.44 * (1 - fast_kept) * forcing;
    const T net = gross * (1 - given[kCost] * pow(x[kAbatement], 2.6) - 0.003467 * next[kWarming] * next[kWarming]);
    next[kCapital] = std::pow(0.9, 5) * x[kCapital] + 5 * x[kSaving] * net;
    next[kEmitted] = x[kEmitted] + 5 / 3.666 * emissions;
    next[kGases] = 0.861 * x[kGases] + 0.00955 * given[kNonCo2] * (1 - x[kAbatement]);
    next[kStates] = integral - (32.4 + 0.019 * (x[kEmitted] - airborne) + 4.165 * next[kWarming]);
    next[kStates + kInner] = given[kWeight] * ((pow(given[kPerHead] * (1 - x[kSaving]) * net, 0.05) - 1) / 0.05 - 1);
  }
};

// Each period's equations are its next state less the one stepped to, and then zero less its inner ones.
// The last period has only the inner ones.
template <typename Model>
class Dice : public Ipopt::TNLP {
  static constexpr int kPeriods = Model::kPeriods, kStates = Model::kStates, kWidth = Model::kWidth, kConstants = Model::kConstants;
  static constexpr int kObjective = kStates + Model::kInner, kOutputs = kObjective + 1;
  static constexpr int kVariables = kPeriods * kWidth, kEquations = kPeriods * kObjective - kStates;

  static int FirstRow(int n) { return n + 1 < kPeriods ? 0 : kStates; }
  static int Equation(int n, int row) { return n * kObjective + row - FirstRow(n); }

 public:
  Vector solution = Vector(kVariables);
  double objective = 0;

  // The start is a feasible path, on the same first guess as Calibrate's.
  Dice() {
    std::copy_n(Model::kStart, kStates, start_.begin());
    for (int n = 0; n < kPeriods; ++n) {
      given_[n].resize(kConstants + kOutputs);  // Room for the weights of the outputs in the Lagrangian.
      double* x = &start_[n * kWidth];
      const auto guess = [&](int i, double value) { x[i] = std::clamp(value, Model::Bounds(n, i).first, Model::Bounds(n, i).second); };
      guess(Model::kAbatement, std::min(1.0, 0.2 + n * 0.04));
      guess(Model::kSaving, 0.25);
      Model::Settle(given_[n].data(), x);
      double next[kOutputs];
      Model::Step(given_[n].data(), x, next);
      if (n + 1 < kPeriods) std::copy_n(next, kStates, x + kWidth);
    }
    Record(kPeriodTape);
    Record(kLagrangianTape);
    FindPatterns();
  }

  bool get_nlp_info(Index& n, Index& m, Index& in_jacobian, Index& in_hessian, IndexStyleEnum& style) override {
    n = kVariables, m = kEquations, style = C_STYLE;
    const int inner = std::count_if(slope_pattern_.begin(), slope_pattern_.end(), [](auto entry) { return entry.first >= kStates; });
    in_jacobian = (kPeriods - 1) * (slope_pattern_.size() + kStates) + inner, in_hessian = kPeriods * curvature_pattern_.size();
    return true;
  }

  bool get_bounds_info(Index, double* lower, double* upper, Index m, double* least, double* most) override {
    std::fill(least, least + m, 0);
    std::fill(most, most + m, 0);
    for (int i = 0; i < kVariables; ++i) {
      std::tie(lower[i], upper[i]) = i < kStates ? Range{start_[i], start_[i]} : Model::Bounds(i / kWidth, i % kWidth);
    }
    return true;
  }

  bool get_starting_point(Index, bool, double* x, bool, double*, double*, Index, bool, double*) override {
    std::copy(start_.begin(), start_.end(), x);
    return true;
  }

  bool eval_f(Index, const double* x, bool is_new, double& value) override { return std::isfinite(value = Evaluate(x, is_new, errors_.data())); }
  bool eval_g(Index, const double* x, bool is_new, Index, double* errors) override { return std::isfinite(Evaluate(x, is_new, errors)); }

  bool eval_grad_f(Index, const double* x, bool is_new, double* slopes) override {
    Differentiate(x, is_new);
    for (int i = 0; i < kVariables; ++i) slopes[i] = -slopes_[i / kWidth][kObjective][i % kWidth];
    return true;
  }

  bool eval_jac_g(Index, const double* x, bool is_new, Index, Index, Index* rows, Index* columns, double* values) override {
    if (values) Differentiate(x, is_new);
    for (int n = 0; n < kPeriods; ++n) {
      const auto put = [&](int row, int column, double value) {
        values ? void(*values++ = value) : void((*rows++ = Equation(n, row), *columns++ = n * kWidth + column));
      };
      for (const auto& [row, column] : slope_pattern_) {
        if (row >= FirstRow(n)) put(row, column, -slopes_[n][row][column]);
      }
      for (int i = FirstRow(n); i < kStates; ++i) put(i, kWidth + i, 1);
    }
    return true;
  }

  bool eval_h(Index, const double* x, bool is_new, double weight, Index, const double* prices, bool, Index, Index* rows, Index* columns, double* values) override {
    has_slopes_ &= !is_new;
    for (int n = 0; n < kPeriods; ++n) {
      if (values) {
        for (int i = 0; i < kObjective; ++i) given_[n][kConstants + i] = i >= FirstRow(n) ? -prices[Equation(n, i)] : 0;
        given_[n][kConstants + kObjective] = -weight;
        Curve(n, x);
      }
      for (const auto& [row, column] : curvature_pattern_) {
        values ? void(*values++ = curvature_[row][column]) : void((*rows++ = n * kWidth + row, *columns++ = n * kWidth + column));
      }
    }
    return true;
  }

  void finalize_solution(Ipopt::SolverReturn, Index n, const double* x, const double*, const double*, Index, const double*, const double*,
                         double value, const Ipopt::IpoptData*, Ipopt::IpoptCalculatedQuantities*) override {
    solution.assign(x, x + n);
    objective = -value;
  }

 private:
  std::vector<Vector> given_ = Model::Exogenous();
  Vector start_ = Vector(kVariables), errors_ = Vector(kEquations);
  double*** slopes_ = myalloc3(kPeriods, kOutputs, kWidth);
  double** curvature_ = myalloc2(kWidth, kWidth);
  std::vector<std::pair<int, int>> slope_pattern_, curvature_pattern_;
  bool has_slopes_ = false;

  // Returns the negated objective, and sets each equation's error.
  double Evaluate(const double* x, bool is_new, double* errors) {
    has_slopes_ &= !is_new;
    double total = Model::kOffset, next[kOutputs];
    for (int n = 0; n < kPeriods; ++n) {
      Model::Step(given_[n].data(), x + n * kWidth, next);
      total += next[kObjective];
      for (int i = FirstRow(n); i < kObjective; ++i) errors[Equation(n, i)] = (i < kStates ? x[(n + 1) * kWidth + i] : 0) - next[i];
    }
    return -total;
  }

  void Differentiate(const double* x, bool is_new) {
    for (int n = 0; (is_new || !has_slopes_) && n < kPeriods; ++n) {
      set_param_vec(kPeriodTape, given_[n].size(), given_[n].data());
      jacobian(kPeriodTape, kOutputs, kWidth, x + n * kWidth, slopes_[n]);
    }
    has_slopes_ = true;
  }

  void Curve(int n, const double* x) {
    set_param_vec(kLagrangianTape, given_[n].size(), given_[n].data());
    hessian2(kLagrangianTape, kWidth, const_cast<double*>(x) + n * kWidth, curvature_);
  }

  void Record(Tape tape) {
    adouble given[kConstants + kOutputs], x[kWidth], next[kOutputs], priced;
    double ignored;
    trace_on(tape);
    for (size_t i = 0; i < given_[0].size(); ++i) given[i] = mkparam(given_[0][i]);
    for (int i = 0; i < kWidth; ++i) x[i] <<= start_[i];
    Model::Step(given, x, next);
    priced = 0;
    for (int i = 0; i < kOutputs; ++i) tape == kPeriodTape ? void(next[i] >>= ignored) : void(priced += given[kConstants + i] * next[i]);
    if (tape == kLagrangianTape) priced >>= ignored;
    trace_off();
  }

  // In the second period of the start, with every weight one, no entry is zero by accident.
  void FindPatterns() {
    std::fill(given_[1].begin() + kConstants, given_[1].end(), 1);
    Differentiate(start_.data(), true);
    Curve(1, start_.data());
    for (int row = 0; row < kWidth; ++row) {
      for (int column = 0; column < kWidth; ++column) {
        if (row < kObjective && slopes_[1][row][column] != 0) slope_pattern_.push_back({row, column});
        if (column <= row && curvature_[row][column] != 0) curvature_pattern_.push_back({row, column});
      }
    }
  }
};

template <typename Model>
void Time() {
  auto* dice = new Dice<Model>();
  const Ipopt::SmartPtr<Ipopt::TNLP> problem = dice;
  for (const char* barrier : {"monotone", "adaptive"}) {
    for (const double tolerance : {1e-5, 1e-6, 1e-7, 1e-8, 1e-9}) {
      const Ipopt::SmartPtr<Ipopt::IpoptApplication> ipopt = IpoptApplicationFactory();
      ipopt->Options()->SetIntegerValue("print_level", 0);
      ipopt->Options()->SetStringValue("sb", "yes");
      ipopt->Options()->SetStringValue("mu_strategy", barrier);
      ipopt->Options()->SetNumericValue("tol", tolerance);
      ipopt->Initialize();

      double best = 1e9;
      for (int repeat = 0; repeat < kRepeats; ++repeat) {
        const auto start = std::chrono::steady_clock::now();
        ipopt->OptimizeTNLP(problem);
        best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
      }
      std::printf("%s/%g %.9f %.12g", barrier, tolerance, best, dice->objective);
      for (int n = 0; n < Model::kPeriodsTo2300; ++n) {
        std::printf(" %.12g", dice->solution[(n + Model::kWarmingLag) * Model::kWidth + Model::kWarming]);
      }
      std::printf("\n");
    }
  }
}

int main(int, char** arguments) { arguments[1] == std::string("dice-2023") ? Time<Dice2023>() : Time<Dice2016R>(); }
