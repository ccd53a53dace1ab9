#include "jvm/Platform.h"
#include "jvm/Signals.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <pthread.h>
#include <utility>

namespace tragus::signals {
namespace {

using Handler = void (*)(int, siginfo_t*, void*);
using JvmHandler = int (*)(int, siginfo_t*, void*, int abortIfUnrecognised);

#ifdef __APPLE__
constexpr const char* jvmHandlerName = "JVM_handle_bsd_signal";
#else
constexpr const char* jvmHandlerName = "JVM_handle_linux_signal";
#endif

constexpr std::array faults{SIGSEGV, SIGBUS, SIGFPE, SIGILL};

/**
 * Each host handler is covered by a function of its own. A host handler that calls or restores "the previous handler"
 * then reaches the layer below it, where a single function would call that host handler again, for ever.
 */
constexpr std::size_t layerCount = 32;

struct Layers {
    std::array<struct sigaction, layerCount> covered;
    std::size_t used;
};

std::array<Layers, faults.size()> layersByFault{};
std::atomic<JvmHandler> jvmHandler{nullptr};
std::atomic_flag reclaiming = ATOMIC_FLAG_INIT;
std::atomic<void (*)()> diversion{nullptr};
pthread_t divertedThread;
struct sigaction hostUserSignal;

void passOn(const struct sigaction& host, int fault, siginfo_t* info, void* context) {
    const bool isFunction = host.sa_handler != SIG_DFL && host.sa_handler != SIG_IGN;
    if (!isFunction || (static_cast<unsigned>(host.sa_flags) & SA_RESETHAND) != 0) {
        static_cast<void>(std::signal(fault, SIG_DFL));
    }
    if (!isFunction) {
        static_cast<void>(std::raise(fault));
        return;
    }
    pthread_sigmask(SIG_BLOCK, &host.sa_mask, nullptr);
    if ((host.sa_flags & SA_SIGINFO) != 0) {
        host.sa_sigaction(fault, info, context);
    } else {
        host.sa_handler(fault);
    }
}

template <std::size_t Layer> void handle(int fault, siginfo_t* info, void* context) {
    if (jvmHandler.load()(fault, info, context, 0) != 0) {
        return;
    }
    const auto divert = diversion.load();
    if (divert != nullptr && pthread_equal(pthread_self(), divertedThread) != 0) {
        divert();
    }
    const auto index = static_cast<std::size_t>(std::find(faults.begin(), faults.end(), fault) - faults.begin());
    passOn(layersByFault[index].covered[Layer], fault, info, context);
}

template <std::size_t... Layer> constexpr std::array<Handler, layerCount> handlersFor(std::index_sequence<Layer...>) {
    return {handle<Layer>...};
}

constexpr auto handlers = handlersFor(std::make_index_sequence<layerCount>());

/** Puts our handler in front of the current one. Returns false if it was there already. */
bool cover(std::size_t index) {
    struct sigaction host{};
    sigaction(faults[index], nullptr, &host);
    const bool ours = std::find(handlers.begin(), handlers.end(), host.sa_sigaction) != handlers.end();
    // A host that saves and restores a handler with signal() drops the flag.
    if (ours && (host.sa_flags & SA_SIGINFO) != 0) {
        return false;
    }
    struct sigaction front{};
    front.sa_sigaction = host.sa_sigaction;
    front.sa_flags = SA_SIGINFO | SA_RESTART | (host.sa_flags & SA_ONSTACK);
    sigemptyset(&front.sa_mask);
    if (!ours) {
        Layers& layers = layersByFault[index];
        std::size_t layer = 0;
        while (layer < layers.used && layers.covered[layer].sa_sigaction != host.sa_sigaction) {
            ++layer;
        }
        layer = std::min(layer, layerCount - 1);
        layers.used = std::max(layers.used, layer + 1);
        layers.covered[layer] = host;
        front.sa_sigaction = handlers[layer];
    }
    sigaction(faults[index], &front, nullptr);
    return true;
}

} // namespace

bool share(void* jvmLibrary) {
    sigaction(SIGUSR2, nullptr, &hostUserSignal);
    jvmHandler = reinterpret_cast<JvmHandler>(platform::symbol(jvmLibrary, jvmHandlerName));
    reclaim();
    return jvmHandler.load() != nullptr;
}

void restoreUserSignal() { sigaction(SIGUSR2, &hostUserSignal, nullptr); }

void reclaim() noexcept {
    if (jvmHandler.load() == nullptr || reclaiming.test_and_set(std::memory_order_acquire)) {
        return;
    }
    // Crash handlers always take SIGSEGV, so one system call tells whether to look at the rest.
    if (cover(0)) {
        for (std::size_t index = 1; index < faults.size(); ++index) {
            cover(index);
        }
    }
    reclaiming.clear(std::memory_order_release);
}

void divertCrashesOnThisThread(void (*action)()) {
    divertedThread = pthread_self();
    diversion = action;
}

} // namespace tragus::signals
