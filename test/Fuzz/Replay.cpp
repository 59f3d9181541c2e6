//===- Replay.cpp - A fuzz target's main, without libFuzzer ---------------===//

#include <cstdint>
#include <fstream>
#include <iostream>
#include <iterator>
#include <vector>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size);

int main(int Count, char **Paths) {
  for (int I = 1; I < Count; ++I) {
    std::ifstream File(Paths[I], std::ios::binary);
    if (!File) {
      std::cerr << "cannot read " << Paths[I] << '\n';
      return 1;
    }
    std::vector<uint8_t> Bytes(std::istreambuf_iterator<char>(File), {});
    LLVMFuzzerTestOneInput(Bytes.data(), Bytes.size());
  }
}
