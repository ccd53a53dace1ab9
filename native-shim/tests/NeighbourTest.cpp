// What the JVM must not do to the process that it lives in.

#include "tests/Support.h"

#include <atomic>
#include <clocale>
#include <csetjmp>
#include <csignal>
#include <sys/mman.h>
#include <sys/wait.h>
#include <thread>

using namespace tragus::host;

namespace {

sigjmp_buf afterCrash;
std::atomic<bool> crashExpected{false};
std::atomic<int> lateHandlerCalls{0};
struct sigaction beforeLateHandler;

void hostHandler(int /*signal*/, siginfo_t* /*info*/, void* /*context*/) {
    if (!crashExpected.exchange(false)) {
        std::abort();
    }
    siglongjmp(afterCrash, 1);
}

/** Like most crash reporters, it passes the crash on to the handler that it found. */
void lateHandler(int signal, siginfo_t* info, void* context) {
    ++lateHandlerCalls;
    beforeLateHandler.sa_sigaction(signal, info, context);
}

struct sigaction install(void (*handler)(int, siginfo_t*, void*)) {
    struct sigaction action{};
    action.sa_sigaction = handler;
    action.sa_flags = SA_SIGINFO;
    struct sigaction before{};
    sigaction(SIGSEGV, &action, &before);
    return before;
}

void crash() { *static_cast<volatile char*>(mmap(nullptr, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)) = 0; }

bool crashReachesHostHandler() {
    if (sigsetjmp(afterCrash, 1) != 0) {
        return true;
    }
    crashExpected = true;
    crash();
    return false;
}

/** Each collection stops the audio thread, inside compiled code, with a SIGSEGV. */
void playThroughCollections(Plugin& plugin) {
    const Audio in = noise(6, 8192);
    plugin.render(in);
    std::atomic<bool> done{false};
    std::thread collector([&] {
        for (int collection = 0; collection < 10; ++collection) {
            java::collect();
        }
        done = true;
    });
    while (!done) {
        plugin.render(in);
    }
    collector.join();
}

} // namespace

TEST_CASE("a crash handler from before the JVM gets real crashes only") {
    install(hostHandler);
    const Module module(bundle());
    Plugin plugin(module, live());
    playThroughCollections(plugin);
    CHECK(crashReachesHostHandler());
    CHECK(rendersBinaurally(plugin));
}

TEST_CASE("a crash handler from after the JVM gets real crashes only") {
    const Module module(bundle());
    Plugin plugin(module, live());
    install(hostHandler);
    playThroughCollections(plugin);
    CHECK(crashReachesHostHandler());

    // A second one chains to the first, and is then taken out again.
    beforeLateHandler = install(lateHandler);
    playThroughCollections(plugin);
    CHECK(lateHandlerCalls == 0);
    CHECK(crashReachesHostHandler());
    CHECK(lateHandlerCalls == 1);
    sigaction(SIGSEGV, &beforeLateHandler, nullptr);
    playThroughCollections(plugin);
    CHECK(crashReachesHostHandler());
    CHECK(lateHandlerCalls == 1);
}

TEST_CASE("a host without a crash handler dies of its own crash as it always did") {
    const int status = statusOfChild([] {
        const Module module(bundle());
        Plugin plugin(module, live());
        if (rendersBinaurally(plugin)) {
            crash();
        }
    });
    REQUIRE(WIFSIGNALED(status));
    CHECK(WTERMSIG(status) == SIGSEGV);
    CHECK(std::filesystem::is_empty("."));
}

TEST_CASE("the host keeps its locale and its signals and its working folder") {
    // The JVM would adopt this, while the host has stayed with "C". The accent in the copy's path must work even so.
    setenv("LC_NUMERIC", "C.UTF-8", 1);
    for (const char* name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
        unsetenv(name);
    }
    const auto handler = [](int) {};
    const auto kept = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGUSR1, SIGUSR2};
    for (const int signal : kept) {
        static_cast<void>(std::signal(signal, handler));
    }
    {
        const Module module(copyOfBundle());
        Plugin plugin(module, {});
        CHECK(rendersBinaurally(plugin));
    }
    CHECK(std::string(std::setlocale(LC_ALL, nullptr)) == "C");
    for (const int signal : kept) {
        CAPTURE(signal);
        CHECK((std::signal(signal, SIG_DFL) == +handler));
    }
    CHECK(std::filesystem::is_empty("."));
    CHECK(logged().empty());
}
