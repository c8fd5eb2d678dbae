#include "tools/viewer/socket_owner.hpp"

#include <fmt/core.h>
#include <linux/inet_diag.h>
#include <linux/netlink.h>
#include <linux/sock_diag.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include <fstream>
#include <sstream>

namespace linewise {
namespace {

/// The tables print an address as words of memory, and a port as a number.
bool is_listed_as(const std::string& cell, Endpoint end) {
  const std::string plain = fmt::format("{:08X}:{:04X}", htonl(end.address), end.port);
  return cell == plain || cell == fmt::format("{:016X}{:08X}{}", 0, htonl(0xFFFF), plain);
}

}  // namespace

std::optional<uid_t> socket_owner_by_netlink(Endpoint from, Endpoint to) {
  struct {
    nlmsghdr head;
    inet_diag_req_v2 body;
  } question{};
  question.head.nlmsg_len = sizeof question;
  question.head.nlmsg_type = SOCK_DIAG_BY_FAMILY;
  question.head.nlmsg_flags = NLM_F_REQUEST;
  question.body.sdiag_family = AF_INET;
  question.body.sdiag_protocol = IPPROTO_TCP;
  question.body.idiag_states = UINT32_MAX;
  question.body.id = {htons(from.port),
                      htons(to.port),
                      {htonl(from.address)},
                      {htonl(to.address)},
                      0,
                      {INET_DIAG_NOCOOKIE, INET_DIAG_NOCOOKIE}};
  struct {
    nlmsghdr head;
    inet_diag_msg body;
  } answer{};

  const int kernel = socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC, NETLINK_SOCK_DIAG);
  if (kernel < 0) return std::nullopt;
  // The answer is there when the question has been sent.
  const bool answered = send(kernel, &question, sizeof question, 0) == ssize_t{sizeof question} &&
                        recv(kernel, &answer, sizeof answer, MSG_DONTWAIT) == ssize_t{sizeof answer} &&
                        answer.head.nlmsg_type == SOCK_DIAG_BY_FAMILY;
  close(kernel);
  // For want of the connection, the kernel tells of any socket that listens at `from`.
  if (!answered || answer.body.id.idiag_dport != htons(to.port) || answer.body.idiag_inode == 0) return std::nullopt;
  return answer.body.idiag_uid;
}

std::optional<uid_t> socket_owner_in(std::istream& table, Endpoint from, Endpoint to) {
  for (std::string line; std::getline(table, line);) {
    std::istringstream row(line);
    std::string skipped;
    std::string local;
    std::string remote;
    uid_t user = 0;
    uint64_t inode = 0;
    row >> skipped >> local >> remote >> skipped >> skipped >> skipped >> skipped >> user >> skipped >> inode;
    if (row && inode != 0 && is_listed_as(local, from) && is_listed_as(remote, to)) return user;
  }
  return std::nullopt;
}

std::optional<uid_t> socket_owner(Endpoint from, Endpoint to) {
  if (const std::optional<uid_t> owner = socket_owner_by_netlink(from, to)) return owner;
  for (const char* const name : {"/proc/net/tcp", "/proc/net/tcp6"}) {
    std::ifstream table(name);
    if (const std::optional<uid_t> owner = socket_owner_in(table, from, to)) return owner;
  }
  return std::nullopt;
}

}  // namespace linewise
