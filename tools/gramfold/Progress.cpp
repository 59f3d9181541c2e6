//===- Progress.cpp - A sign of life during a long run --------------------===//

#include "Progress.h"
#include "llvm/Support/Process.h"
#include <chrono>
#include <mutex>
#include <thread>

using namespace gramfold;

namespace {
struct Display {
  std::mutex Lock;
  std::string Activity;
  bool IsShown = false;

  static void print(const Twine &Line) {
    // Back to the start of the line, and erase it.
    std::fputs(("\r\x1B[K" + Line).str().c_str(), stderr);
  }
};
} // namespace

static Display &display() {
  // Never destroyed, since the thread that uses it is not waited for.
  static auto *Shared = new Display;
  return *Shared;
}

static void showProgress() {
  using namespace std::chrono_literals;
  constexpr size_t Width = 60;
  std::this_thread::sleep_for(2s);
  for (unsigned Seconds = 2;; ++Seconds, std::this_thread::sleep_for(1s)) {
    std::lock_guard Guard(display().Lock);
    display().IsShown = !display().Activity.empty();
    if (display().IsShown)
      Display::print(
          "gramfold: " + StringRef(display().Activity).take_front(Width) +
          " (" + Twine(Seconds) + " s)");
  }
}

void tool::startProgress() {
  if (llvm::sys::Process::StandardErrIsDisplayed())
    std::thread(showProgress).detach();
}

void tool::setProgress(const Twine &Activity) {
  std::lock_guard Guard(display().Lock);
  display().Activity = Activity.str();
}

void tool::hideProgress() {
  std::lock_guard Guard(display().Lock);
  display().Activity.clear();
  if (std::exchange(display().IsShown, false))
    Display::print("");
}
