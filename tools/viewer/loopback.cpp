#include "tools/viewer/loopback.hpp"

#include <arpa/inet.h>
#include <fmt/core.h>
#include <httplib.h>
#include <unistd.h>

#include <csignal>

#include "primitives/support/error.hpp"
#include "tools/viewer/socket_owner.hpp"

namespace linewise {
namespace {

constexpr const char* kLoopback = "127.0.0.1";

std::atomic<bool> interrupted = false;

/// Another site's page can have a browser send requests here, also under a name of its own that leads to this address.
bool is_own(const httplib::Request& request, int port) {
  const std::string host = request.get_header_value("Host");
  const std::string site = request.get_header_value("Sec-Fetch-Site");
  return (host == fmt::format("{}:{}", kLoopback, port) || host == fmt::format("localhost:{}", port)) &&
         (!request.has_header("Origin") || request.get_header_value("Origin") == fmt::format("http://{}", host)) &&
         (site.empty() || site == "same-origin" || site == "none");
}

std::optional<uid_t> user_behind(const httplib::Request& request, int port) {
  in_addr address{};
  if (inet_pton(AF_INET, request.remote_addr.c_str(), &address) != 1) return std::nullopt;
  return socket_owner({ntohl(address.s_addr), static_cast<uint16_t>(request.remote_port)},
                      {INADDR_LOOPBACK, static_cast<uint16_t>(port)});
}

/// Why it is not served; empty if it is.
std::string objection_to(const httplib::Request& request, int port) {
  const std::optional<uid_t> user = user_behind(request, port);
  if (!user)
    return "Only the user who started this server may ask, and the system does not say whose connection this is. "
           "That takes sock_diag or /proc/net/tcp, and a client that waits for its answer.\n";
  if (*user != geteuid())
    return fmt::format(
        "Only the user who started this server (uid {}) may ask, and this connection is of uid {}. From another "
        "machine, log in as that user with: ssh -L {}:{}:{} USER@HOST\n",
        geteuid(), *user, port, kLoopback, port);
  if (!is_own(request, port))
    return "Only the viewer's own page may ask. Paste its address into the browser's address bar.\n";
  return "";
}

/// Hangs up too, by failing after the last byte. Otherwise the unread body would be taken for the next request.
void answer_and_hang_up(httplib::Response& response, const std::string& text) {
  response.set_header("Connection", "close");
  response.set_content_provider("text/plain", [text](size_t, httplib::DataSink& sink) {
    sink.write(text.data(), text.size());
    return false;
  });
}

}  // namespace

void serve_on_loopback(int port, const std::function<void(httplib::Server&)>& add_routes,
                       const std::function<void(const std::string&)>& say, const std::function<void()>& idle) {
  httplib::Server server;
  // The library's own options would let two servers share a port.
  server.set_socket_options([](socket_t socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof(yes));
  });
  server.set_tcp_nodelay(true).set_keep_alive_timeout(1).set_payload_max_length(0);
  server.set_default_headers({{"Cache-Control", "no-store"},
                              {"X-Content-Type-Options", "nosniff"},
                              {"X-Frame-Options", "DENY"},
                              {"Cross-Origin-Resource-Policy", "same-origin"}});
  const int bound = port == 0 ? server.bind_to_any_port(kLoopback) : server.bind_to_port(kLoopback, port) ? port : -1;
  if (bound < 0)
    throw Error(fmt::format("error: cannot listen on port {}; give another with --port, or leave that out", port));
  server.set_pre_routing_handler([bound](const httplib::Request& request, httplib::Response& response) {
    const std::string objection = objection_to(request, bound);
    if (objection.empty()) return httplib::Server::HandlerResponse::Unhandled;
    response.status = 403;
    answer_and_hang_up(response, objection);
    return httplib::Server::HandlerResponse::Handled;
  });
  // The library refuses some requests itself, such as one with too long an address, before the handler above sees them.
  server.set_error_handler([](const httplib::Request&, httplib::Response& response) {
    if (!response.has_header("Content-Type")) answer_and_hang_up(response, fmt::format("Error {}.\n", response.status));
  });
  add_routes(server);

  // A second interruption ends a long run at once.
  for (const int signal : {SIGINT, SIGTERM}) {
    std::signal(signal, [](int number) {
      interrupted = true;
      std::signal(number, SIG_DFL);
    });
  }
  const std::jthread listener([&] { server.listen_after_bind(); });
  const std::unique_ptr<httplib::Server, void (*)(httplib::Server*)> stopper(&server,
                                                                             [](httplib::Server* own) { own->stop(); });
  while (!server.is_running()) std::this_thread::yield();
  say(fmt::format("http://{}:{}/", kLoopback, bound));
  while (!interrupted) {
    idle();
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
  }
}

}  // namespace linewise
