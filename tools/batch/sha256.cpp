#include "tools/batch/sha256.hpp"

#include <fmt/format.h>
#include <openssl/evp.h>
#include <openssl/sha.h>

#include <array>
#include <fstream>
#include <memory>

#include "primitives/support/error.hpp"

namespace linewise {
namespace {

class Sha256 {
 public:
  Sha256() { check(context_ ? EVP_DigestInit_ex(context_.get(), EVP_sha256(), nullptr) : 0); }

  void add(std::string_view bytes) { check(EVP_DigestUpdate(context_.get(), bytes.data(), bytes.size())); }
  std::string finish() {
    std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
    check(EVP_DigestFinal_ex(context_.get(), digest.data(), nullptr));
    return fmt::format("{:02x}", fmt::join(digest, ""));
  }

 private:
  static void check(int status) {
    if (status != 1) throw Error("error: OpenSSL gives no SHA-256; check its configuration");
  }

  std::unique_ptr<EVP_MD_CTX, void (*)(EVP_MD_CTX*)> context_{EVP_MD_CTX_new(), EVP_MD_CTX_free};
};

}  // namespace

std::string sha256_of(std::string_view bytes) {
  Sha256 digest;
  digest.add(bytes);
  return digest.finish();
}

std::string sha256_of_file(const std::filesystem::path& file) {
  constexpr std::streamsize kBlockBytes = 1 << 16;
  // A pipe would be waited for, and emptied.
  if (std::error_code ignored; !std::filesystem::is_regular_file(file, ignored)) return "";
  std::ifstream stream(file, std::ios::binary);
  std::string block(kBlockBytes, '\0');
  Sha256 digest;
  while (stream.read(block.data(), kBlockBytes).gcount() > 0) digest.add({block.data(), size_t(stream.gcount())});
  return stream.eof() && !stream.bad() ? digest.finish() : "";
}

}  // namespace linewise
