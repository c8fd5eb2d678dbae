#include <cstdio>

#include "tools/api/linewise.hpp"

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  std::printf("%zu\n", linewise::Pack(argv[2]).run({argv[1]}).objects("dimension").size());
}
