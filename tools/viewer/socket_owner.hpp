// Which user of this machine holds an end of a TCP connection. The kernel knows, so nobody needs a password.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <iosfwd>
#include <optional>

namespace linewise {

/// An IPv4 address and a port, in the host's byte order.
struct Endpoint {
  uint32_t address = 0;
  uint16_t port = 0;
};

/// The user whose socket at `from` is connected to `to`. It may be an IPv6 socket with mapped addresses. None if there
/// is no such socket, or if no process has it open any more: the kernel gives what is left of those to root.
std::optional<uid_t> socket_owner(Endpoint from, Endpoint to);

// The two ways to that answer. The first is quick, but sandboxes may lack it.
std::optional<uid_t> socket_owner_by_netlink(Endpoint from, Endpoint to);
/// `table` is /proc/net/tcp or /proc/net/tcp6.
std::optional<uid_t> socket_owner_in(std::istream& table, Endpoint from, Endpoint to);

}  // namespace linewise
