#include "threads.h"

#include <memory>
#include <vector>

Coordinate blockIdx, blockDim, threadIdx;
Clock device_clock;

// Saves the running stack in *from and resumes `to`. swapcontext would add a system call to each
// of many million turns.
extern "C" void switch_stack(void** from, void* to);
asm(R"(
  .pushsection .text
  .local switch_stack
switch_stack:
  push %rbx; push %rbp; push %r12; push %r13; push %r14; push %r15
  mov %rsp, (%rdi)
  mov %rsi, %rsp
  pop %r15; pop %r14; pop %r13; pop %r12; pop %rbp; pop %rbx
  ret
  .popsection
)");

namespace {

// The odd size keeps the stacks' tops out of each other's cache sets.
const int STACK_WORDS = 8192 + 72, SAVED_REGISTERS = 6, ENDED = 0;

struct Thread {
  std::unique_ptr<void*[]> stack{new void*[STACK_WORDS]};
  void* top = nullptr;
};

// The machine's lock guards these.
std::vector<Thread> threads;
const std::function<void()>* thread_body;
void* scheduler;
int stopped_at;
const char* broken_rule;

// No exception can leave a thread's stack, and the routines have nothing to unwind.
void thread_main() {
  try {
    (*thread_body)();
  } catch (Violation violation) {
    broken_rule = violation.rule;
  }
  barrier(ENDED);
}

void rewind(Thread& thread) {
  // Switching to it returns into thread_main, with the alignment of a call and no caller.
  void** end = thread.stack.get() + STACK_WORDS;
  end[-1] = nullptr;
  end[-2] = reinterpret_cast<void*>(thread_main);
  thread.top = end - 2 - SAVED_REGISTERS;
}

void run_block() {
  for (unsigned rank = 0; rank < blockDim.x; rank++) rewind(threads[rank]);
  device_clock.block = device_clock.now + 1;
  do {
    device_clock.barrier = device_clock.now + 1;
    // Backwards, so that nothing can rely on the obvious order.
    for (threadIdx.x = blockDim.x; threadIdx.x-- > 0;) {
      int others_at = stopped_at;
      device_clock.now++;
      switch_stack(&scheduler, threads[threadIdx.x].top);
      require(!broken_rule, broken_rule);
      require(threadIdx.x + 1 == blockDim.x || stopped_at == others_at,
              "only some of a block's threads come to a barrier");
    }
  } while (stopped_at != ENDED);
}

}  // namespace

void barrier(int line) {
  stopped_at = line;
  switch_stack(&threads[threadIdx.x].top, scheduler);
}

void run_threads(unsigned blocks, unsigned block_threads, const std::function<void()>& body) {
  if (threads.size() < block_threads) threads.resize(block_threads);
  thread_body = &body;
  broken_rule = nullptr;
  device_clock.launch = device_clock.now + 1;
  blockDim.x = block_threads;
  for (blockIdx.x = blocks; blockIdx.x-- > 0;) run_block();
}
