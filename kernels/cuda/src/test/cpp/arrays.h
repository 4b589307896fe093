// What the routines see of memory on the host: every access is checked for bounds and for races.
#pragma once

#include <cstring>
#include <type_traits>

#include "threads.h"

// An entry that may be written.
template <typename T>
class Entry {
 public:
  Entry(T& value, Touches& touches) : value(value), touches(touches) {}
  Entry(const Entry&) = delete;

  operator T() const {
    note_read(touches);
    return value;
  }

  void operator=(const T& next) const {
    note_write(touches);
    value = next;
  }

  void operator=(const Entry& other) const { *this = T(other); }

 private:
  T& value;
  Touches& touches;
};

template <typename T>
class Array {
 public:
  Array(T* entries, Touches* touches, long long length)
      : entries(entries), touches(touches), length(length) {}

  explicit Array(Address start) {
    if (start) {
      length = bytes_from(start) / sizeof(T);
      entries = device_array<T>(start, length);
      touches = touches_from(start, sizeof(T));
    }
  }

  operator Array<const T>() const { return {entries, touches, length}; }

  explicit operator bool() const { return entries; }

  auto operator[](long long index) const {
    require_inside(index);
    if constexpr (std::is_const_v<T>) {
      note_read(touches[index]);
      return entries[index];
    } else {
      return Entry<T>(entries[index], touches[index]);
    }
  }

  Array operator+(long long offset) const {
    require_inside(offset);
    return {entries + offset, touches + offset, length - offset};
  }

 private:
  void require_inside(long long index) const {
    require(index >= 0 && index < length, "a routine's index is out of bounds");
  }

  T* entries = nullptr;
  Touches* touches = nullptr;
  long long length = 0;
};

// Each block finds its shared memory untouched, and full of NaN.
template <typename T, int LENGTH>
class Shared {
 public:
  Array<T> of_this_block() {
    if (block != device_clock.block) {
      block = device_clock.block;
      memset(entries, 0xFF, sizeof entries);
      memset(touches, 0, sizeof touches);
    }
    return {entries, touches, LENGTH};
  }

 private:
  T entries[LENGTH];
  Touches touches[LENGTH];
  Turn block;
};

#define CHECKED_ARRAYS
#define SHARED(type, name, length)            \
  static Shared<type, length> name##_storage; \
  Array<type> name = name##_storage.of_this_block()
