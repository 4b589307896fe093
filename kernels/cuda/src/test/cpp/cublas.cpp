// Stands in for libcublas.so.12, as far as the back end uses it.
#include "matrices.h"

namespace {

const int INVALID_VALUE = 7, EXECUTION_FAILED = 13;
const Statuses STATUSES = {INVALID_VALUE, EXECUTION_FAILED};
const int OP_N = 0, OP_T = 1, OP_C = 2, LEFT = 0, NON_UNIT = 0, POINTER_MODE_HOST = 0;

void require_operation(int operation) {
  require(operation >= OP_N && operation <= OP_C, "no such operation");
}

Complex entry(const Matrix& a, int operation, int i, int j) {
  return operation == OP_N ? a(i, j) : operation == OP_T ? a(j, i) : conj(a(j, i));
}

Complex host_scalar(const Complex* scalar) {
  require(scalar && !is_device(Address(scalar)), "the pointer mode asks for a host scalar");
  return *scalar;
}

// With beta = 0, c is not read.
void multiply(int op_a, int op_b, int m, int n, int k, Complex alpha, const Matrix& a,
              const Matrix& b, Complex beta, const Matrix& c) {
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < m; i++) {
      Complex sum = 0;
      for (int p = 0; p < k; p++) sum += entry(a, op_a, i, p) * entry(b, op_b, p, j);
      c(i, j) = beta == 0.0 ? alpha * sum : alpha * sum + beta * c(i, j);
    }
  }
}

// Reads only the lower triangle, and does not check it for singularity.
void substitute(int operation, int m, int n, Complex alpha, const Matrix& a, const Matrix& b) {
  auto row = [=](int step) { return operation == OP_N ? step : m - 1 - step; };
  for (int j = 0; j < n; j++) {
    for (int step = 0; step < m; step++) {
      int i = row(step);
      Complex rest = alpha * b(i, j);
      for (int p = 0; p < step; p++) rest -= entry(a, operation, i, row(p)) * b(row(p), j);
      b(i, j) = rest / entry(a, operation, i, i);
    }
  }
}

}  // namespace

extern "C" {

int cublasCreate_v2(void** handle) { CALL(context, *handle = create(Kind::blas)); }

int cublasDestroy_v2(void* handle) { RELEASE(context, destroy(handle, Kind::blas)); }

int cublasSetStream_v2(void* handle, void* stream) {
  CALL(context, set_stream(handle, Kind::blas, stream));
}

// Only JCuda asks this, and ignores the status, so it is neither counted nor made to fail.
int cublasGetPointerMode_v2(void*, int* mode) {
  *mode = POINTER_MODE_HOST;
  return 0;
}

int cublasZgemmStridedBatched(void* handle, int op_a, int op_b, int m, int n, int k,
                              const Complex* alpha_at, Address a, int lda, long long stride_a,
                              Address b, int ldb, long long stride_b, const Complex* beta_at,
                              Address c, int ldc, long long stride_c, int count) {
  CALL(context, {
    require_operation(op_a);
    require_operation(op_b);
    require_sizes(m, n, count);
    require_sizes(m, k, count);
    int rows_a = op_a == OP_N ? m : k, rows_b = op_b == OP_N ? k : n;
    lda = leading_dimension("gemm lda", lda, rows_a);
    ldb = leading_dimension("gemm ldb", ldb, rows_b);
    ldc = leading_dimension("gemm ldc", ldc, m);
    Complex alpha = host_scalar(alpha_at) * (1 + 1e-9 * variable("product error in billionths"));
    Complex beta = host_scalar(beta_at);
    enqueue(stream_of(handle, Kind::blas), [=] {
      Batch as = strided(a, stride_a, count, rows_a, m + k - rows_a, lda);
      Batch bs = strided(b, stride_b, count, rows_b, k + n - rows_b, ldb);
      Batch cs = strided(c, stride_c, count, m, n, ldc);
      require_apart(cs, as);
      require_apart(cs, bs);
      for (int i = 0; i < count; i++) {
        multiply(op_a, op_b, m, n, k, alpha, as[i], bs[i], beta, cs[i]);
      }
    });
  });
}

int cublasZtrsmBatched(void* handle, int side, int triangle, int operation, int diagonal, int m,
                       int n, const Complex* alpha_at, Address table_a, int lda, Address table_b,
                       int ldb, int count) {
  CALL(context, {
    require(side == LEFT && triangle == LOWER && diagonal == NON_UNIT, "not emulated");
    require_operation(operation);
    require_sizes(m, n, count);
    require(n <= 524280, "more columns than every version is known to solve for");
    lda = leading_dimension("trsm lda", lda, m);
    ldb = leading_dimension("trsm ldb", ldb, m);
    Complex alpha = host_scalar(alpha_at);
    enqueue(stream_of(handle, Kind::blas), [=] {
      Batch as = listed(table_a, count, m, m, lda);
      Batch bs = listed(table_b, count, m, n, ldb);
      require_apart(bs, as);
      for (int i = 0; i < count; i++) substitute(operation, m, n, alpha, as[i], bs[i]);
    });
  });
}
}
