// The rules that cuBLAS and cuSOLVER have for batches of matrices.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <vector>

#include "machine.h"

typedef std::complex<double> Complex;

const int LOWER = 0;

// A column-major matrix that lies within one allocation of device memory.
class Matrix {
 public:
  Matrix(Address start, int rows, int columns, int leading)
      : start(start), end(start + (size_t(columns - 1) * leading + rows) * sizeof(Complex)),
        leading(leading),
        entries(reinterpret_cast<Complex*>(resolve(start, end - start, COMPLEX_ALIGNMENT))) {}

  Complex& operator()(int i, int j) const { return entries[size_t(j) * leading + i]; }

  Address start, end;

 private:
  int leading;
  Complex* entries;
};

typedef std::vector<Matrix> Batch;

inline void require_sizes(int rows, int columns, int count) {
  require(rows > 0 && columns > 0 && count > 0, "an empty or negative size");
  require(count <= 65535, "more matrices than a grid's y or z axis holds");
}

// Checks a leading dimension, after adding what a test has put in the variable of that name.
inline int leading_dimension(const char* name, int given, int rows) {
  int leading = given + variable(name);
  require(leading >= rows, "a leading dimension is below the rows as stored");
  return leading;
}

inline Batch strided(Address first, long long stride, int count, int rows, int columns,
                     int leading) {
  require(stride > 0, "a stride must be positive");
  Batch batch;
  for (int k = 0; k < count; k++) {
    batch.emplace_back(first + k * stride * sizeof(Complex), rows, columns, leading);
  }
  return batch;
}

// The table is itself in device memory.
inline Batch listed(Address table, int count, int rows, int columns, int leading) {
  const Address* addresses = device_array<Address>(table, count);
  Batch batch;
  for (int k = 0; k < count; k++) batch.emplace_back(addresses[k], rows, columns, leading);
  return batch;
}

inline void require_apart(Batch outputs, const Batch& inputs) {
  auto starts_before = [](const Matrix& a, const Matrix& b) { return a.start < b.start; };
  std::sort(outputs.begin(), outputs.end(), starts_before);
  for (size_t k = 1; k < outputs.size(); k++) {
    require(outputs[k - 1].end <= outputs[k].start, "outputs overlap");
  }
  for (const Matrix& input : inputs) {
    auto next = std::partition_point(outputs.begin(), outputs.end(),
                                     [&](const Matrix& out) { return out.end <= input.start; });
    require(next == outputs.end() || input.end <= next->start, "an output overlaps an input");
  }
}
