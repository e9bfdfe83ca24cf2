#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "problem/money.hpp"

namespace matsched {

/// A sum of variables with exact coefficients. No variable may be added twice.
class LinearSum {
public:
    /// Adds `coefficient / 10^decimals` times the variable.
    LinearSum& add(std::int64_t coefficient, std::string_view variable, int decimals = 0);
    LinearSum& add(Money price, std::string_view variable, int decimals = 0) {
        return add(price.ticks(), variable, Money::decimals + decimals);
    }

    std::int64_t terms() const { return terms_; }
    const std::string& text() const { return text_; }

private:
    std::string text_;
    std::int64_t terms_ = 0;
};

/// Builds a minimisation in CPLEX's LP format. Variables are from 0 up, and continuous unless declared.
class LpText {
public:
    LinearSum objective;

    void comment(std::string_view line);
    /// `relation` is "<=", "=" or ">=".
    void row(std::string_view name, const LinearSum& sum, std::string_view relation, std::int64_t value);
    void binary(std::string_view variable);
    void integer(std::string_view variable, std::int64_t low, std::int64_t high);

    std::string text() const;

private:
    std::string comments_, rows_, bounds_, binaries_, integers_;
};

}  // namespace matsched
