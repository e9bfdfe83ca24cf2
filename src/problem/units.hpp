#pragma once

#include <cstdint>

namespace matsched {

/// A point in time or a length of time, in whole periods from 0.
using Period = int;

/// An amount of a material, in that material's finest step (see Material::decimals).
using Quantity = std::int64_t;

/// An amount of a resource: people in a crew, machines of a kind.
using Units = int;

/// Later than any time in a valid instance, and small enough that two of them add without overflow.
inline constexpr Period never = 1'000'000'000;

}  // namespace matsched
