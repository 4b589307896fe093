// Stands in for libcusolver.so.11, as far as the back end uses it.
#include "matrices.h"

namespace {

const int INVALID_VALUE = 3, EXECUTION_FAILED = 6;
const Statuses STATUSES = {INVALID_VALUE, EXECUTION_FAILED};

// Returns `info`: 0, or the row, from 1, at which the factorisation stopped.
int factor(int order, const Matrix& a) {
  for (int j = 0; j < order; j++) {
    for (int i = 0; i < j; i++) a(i, j) = {NAN, NAN};  // The other triangle is scratch.
  }
  for (int j = 0; j < order; j++) {
    if (!(a(j, j).real() > 0)) return j + 1;
    double root = sqrt(a(j, j).real());
    a(j, j) = root;
    for (int i = j + 1; i < order; i++) a(i, j) /= root;
    for (int column = j + 1; column < order; column++) {
      for (int i = column; i < order; i++) a(i, column) -= a(i, j) * conj(a(column, j));
    }
  }
  return 0;
}

// What a failure leaves is unspecified. This looks like a factor, so only `info` tells.
void spoil(int order, const Matrix& a) {
  for (int j = 0; j < order; j++) {
    for (int i = j; i < order; i++) a(i, j) = 7;
  }
}

}  // namespace

extern "C" {

int cusolverDnCreate(void** handle) { CALL(context, *handle = create(Kind::solver)); }

int cusolverDnDestroy(void* handle) { RELEASE(context, destroy(handle, Kind::solver)); }

int cusolverDnSetStream(void* handle, void* stream) {
  CALL(context, set_stream(handle, Kind::solver, stream));
}

int cusolverDnZpotrfBatched(void* handle, int triangle, int order, Address table, int lda,
                            Address info_at, int count) {
  CALL(context, {
    require(triangle == LOWER, "not emulated");
    require_sizes(order, order, count);
    lda = leading_dimension("potrf lda", lda, order);
    long long period = variable("every nth factor fails");
    enqueue(stream_of(handle, Kind::solver), [=] {
      Batch batch = listed(table, count, order, order, lda);
      require_apart(batch, {});
      int* info = device_array<int>(info_at, count);
      for (int k = 0; k < count; k++) {
        info[k] = factor(order, batch[k]);
        if (period && k % period == 0) info[k] = order;
        if (info[k]) {
          spoil(order, batch[k]);
          variable("failed factors")++;
        }
      }
    });
  });
}
}
