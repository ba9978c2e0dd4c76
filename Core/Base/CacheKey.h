#pragma once

#include <string>
#include <type_traits>

namespace myriad {

inline void appendToKey(std::string& key, const std::string& text) { (key += text) += '\0'; }

template <class Value>
void appendToKey(std::string& key, const Value& value) {
  static_assert(std::is_trivially_copyable_v<Value>);
  key.append(reinterpret_cast<const char*>(&value), sizeof value);
}

/// The bytes of all that a cached result depends on. Unlike a comparison of the values, NaN equals NaN.
template <class... Values>
std::string keyOf(const Values&... values) {
  std::string key;
  (appendToKey(key, values), ...);
  return key;
}

}  // namespace myriad
