#pragma once

#include <functional>
#include <string>

namespace httplib {
class Server;
}

namespace linewise {

/// Serves on 127.0.0.1, to this user and its own pages only, until the process is interrupted. Port 0 takes any free
/// one. `say` is told the address, and `idle` is called twenty times a second. Throws Error if the port is taken.
void serve_on_loopback(int port, const std::function<void(httplib::Server&)>& add_routes,
                       const std::function<void(const std::string&)>& say, const std::function<void()>& idle);

}  // namespace linewise
