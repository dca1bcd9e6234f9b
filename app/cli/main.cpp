#include "app/cli/call.h"
#include "app/cli/help.h"
#include "app/cli/terminal.h"

#include <atomic>
#include <csignal>
#include <cstdio>
#include <thread>

#include <semaphore.h>

namespace trunkline::cli {
namespace {

/// Turns the first Ctrl-C or termination signal into a stop request. A second ends the process as usual.
class Interruption {
public:
    Interruption() {
        sem_init(&woken, 0, 0);
        struct sigaction action {};
        action.sa_flags = SA_RESETHAND | SA_RESTART;
        action.sa_handler = [](int signal) {
            received = signal;
            sem_post(&woken); // One of the few things that a handler may do.
        };
        sigaction(SIGINT, &action, nullptr);
        sigaction(SIGTERM, &action, nullptr);
        watcher_ = std::thread([this] {
            while (sem_wait(&woken) != 0) {
            }
            source_.request_stop();
        });
    }

    /// Dies of the signal once the results are out, so that a shell's loop stops too.
    ~Interruption() {
        sem_post(&woken);
        watcher_.join();
        if (received != 0) {
            printError("interrupted; any results are those known by then");
            std::raise(received);
        }
    }

    std::stop_token token() const { return source_.get_token(); }

private:
    static inline sem_t woken;
    static inline std::atomic<int> received = 0;
    std::stop_source source_;
    std::thread watcher_;
};

int run(const std::vector<std::string>& arguments) {
    const Interruption interruption;
    std::string helpCommand = "trunkline-cli --help";
    try {
        if (arguments.empty()) {
            std::fputs(overviewHelp().c_str(), stderr);
            return 2;
        }
        const std::string& name = arguments.front();
        if (name == "--version") {
            printResult("trunkline-cli " TRUNKLINE_VERSION "\n");
            return 0;
        }
        const Verb& verb = findVerb(name == "--help" || name == "-h" ? "help" : name);
        helpCommand = "trunkline-cli " + verb.name + " --help";
        Call call(verb, {arguments.begin() + 1, arguments.end()}, interruption.token());
        if (call.has("help"))
            printResult(verbHelp(verb));
        else
            verb.run(call);
        clearProgress();
        return 0;
    } catch (const UsageError& error) {
        const std::string_view message = error.what();
        printError(std::string(message) + (message.ends_with('.') ? "" : ".") + " See " + helpCommand + ".");
        return 2;
    } catch (const std::bad_alloc&) {
        printError("there is not enough memory");
    } catch (const std::exception& error) {
        printError(error.what());
    }
    return 1;
}

} // namespace
} // namespace trunkline::cli

int main(int count, char** arguments) {
    return trunkline::cli::run({arguments + 1, arguments + count});
}
