#pragma once

namespace linewise {

/// Asks for the heap in large steps and huge pages. A short run otherwise spends a quarter of its time in page faults.
/// It sets the policy of the whole process, so it is for programs to call, not for the library.
void prefer_huge_pages();

}  // namespace linewise
