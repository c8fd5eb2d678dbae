#include "tools/viewer/socket_owner.hpp"

#include <arpa/inet.h>
#include <doctest/doctest.h>
#include <unistd.h>

#include <fstream>
#include <sstream>
#include <utility>

namespace linewise::test {
namespace {

uint16_t port_of_socket(int socket) {
  sockaddr_in6 address{};  // The port has the same place in both families.
  socklen_t size = sizeof address;
  getsockname(socket, reinterpret_cast<sockaddr*>(&address), &size);
  return ntohs(address.sin6_port);
}

/// A listener on loopback, and a client of this family that is connected to it.
struct Connection {
  explicit Connection(int family) : client(socket(family, SOCK_STREAM, 0)) {
    sockaddr_in plain{AF_INET, 0, {htonl(INADDR_LOOPBACK)}};
    REQUIRE(bind(listener, reinterpret_cast<sockaddr*>(&plain), sizeof plain) == 0);
    REQUIRE(listen(listener, 1) == 0);
    to.port = port_of_socket(listener);
    plain.sin_port = htons(to.port);
    sockaddr_in6 mapped{AF_INET6, plain.sin_port};
    inet_pton(AF_INET6, "::ffff:127.0.0.1", &mapped.sin6_addr);
    made = (family == AF_INET ? connect(client, reinterpret_cast<sockaddr*>(&plain), sizeof plain)
                              : connect(client, reinterpret_cast<sockaddr*>(&mapped), sizeof mapped)) == 0;
    from.port = port_of_socket(client);
  }
  ~Connection() {
    close(client);
    close(listener);
  }
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;

  int listener = socket(AF_INET, SOCK_STREAM, 0);
  int client;
  bool made = false;
  Endpoint from{INADDR_LOOPBACK};
  Endpoint to{INADDR_LOOPBACK};
};

}  // namespace

TEST_CASE("a connection is its user's for as long as a process has it open") {
  for (const int family : {AF_INET, AF_INET6}) {
    CAPTURE(family);
    Connection own(family);
    if (family == AF_INET6 && !own.made) continue;
    std::ifstream table(family == AF_INET ? "/proc/net/tcp" : "/proc/net/tcp6");
    CHECK(socket_owner_in(table, own.from, own.to) == geteuid());
    CHECK(socket_owner_by_netlink(own.from, own.to).value_or(geteuid()) == geteuid());
    CHECK(socket_owner(own.from, own.to) == geteuid());
    shutdown(own.client, SHUT_WR);
    CHECK(socket_owner(own.from, own.to) == geteuid());
    close(std::exchange(own.client, -1));
    CHECK_FALSE(socket_owner(own.from, own.to));
  }
}

TEST_CASE("a listener does not stand in for a connection that is not there") {
  const Connection own(AF_INET);
  CHECK_FALSE(socket_owner(own.to, {INADDR_LOOPBACK + 1, own.from.port}));
}

TEST_CASE("the kernel's table gives the user of the end that asks") {
  const auto owner = [](uint16_t from, uint16_t to) {
    // These addresses read the same in either byte order.
    constexpr uint32_t kAddress = 0x7F00007F;
    std::istringstream table(
        R"(  sl  local_address rem_address   st tx_queue rx_queue tr tm->when retrnsmt   uid  timeout inode
   0: 7F00007F:0050 00000000:0000 0A 00000000:00000000 00:00000000 00000000  1000        0 11 1
   1: 7F00007F:0050 7F00007F:A001 01 00000000:00000000 00:00000000 00000000  1000        0 12 1
   2: 7F00007F:A001 7F00007F:0050 01 00000000:00000000 00:00000000 00000000  1001        0 13 1
   3: 7F00007F:A002 7F00007F:0050 05 00000000:00000000 03:00001000 00000000     0        0 0 3
   4: 7F00007E:A003 7F00007F:0050 01 00000000:00000000 00:00000000 00000000  1000        0 14 1
   5: 7F00007F:A004 7F00007F:0050 01)");
    return socket_owner_in(table, {kAddress, from}, {kAddress, to});
  };
  CHECK(owner(0xA001, 80) == uid_t{1001});
  CHECK(owner(80, 0xA001) == uid_t{1000});
  for (const uint16_t port : {0xA002, 0xA003, 0xA004, 0xA005}) CHECK_FALSE(owner(port, 80));
}

}  // namespace linewise::test
