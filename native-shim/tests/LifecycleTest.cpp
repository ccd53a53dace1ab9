#include "jvm/Jni.h"
#include "jvm/Platform.h"
#include "tests/Support.h"

#include <atomic>
#include <future>
#include <list>
#include <sys/wait.h>
#include <thread>

using namespace tragus::host;

namespace {

void onThreadWithStack(std::size_t bytes, std::function<void()> work) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, bytes);
    const auto run = [](void* stored) -> void* {
        (*static_cast<std::function<void()>*>(stored))();
        return nullptr;
    };
    pthread_t thread{};
    REQUIRE(pthread_create(&thread, &attributes, run, &work) == 0);
    pthread_join(thread, nullptr);
}

} // namespace

TEST_CASE("a scan starts no JVM") {
    const Module module(bundle());
    Plugin plugin(module);
    CHECK(plugin.parameters().size() > 80);
    plugin.set("yaw", "30");
    plugin.restore(plugin.state());
    CHECK(plugin.get("yaw") == "30.0");
    CHECK_FALSE(java::isRunning());
}

TEST_CASE("it can be loaded and unloaded again and again") {
    const Audio in = noise(6, 4096);
    std::vector<Audio> takes;
    for (int round = 0; round < 3; ++round) {
        const Module module(bundle());
        Plugin plugin(module, {});
        takes.push_back(plugin.render(in));
        CHECK(rendersBinaurally(plugin));
        CHECK(errorDb(takes.back(), takes.front()) < sameDb);
    }
    java::collect();
}

TEST_CASE("the host can exit while it plays") {
    const int status = statusOfChild([] {
        const Module module(bundle());
        Plugin plugin(module, live());
        std::promise<bool> playing;
        std::thread([&] {
            playing.set_value(rendersBinaurally(plugin));
            for (;;) {
                rendersBinaurally(plugin);
            }
        }).detach();
        std::exit(playing.get_future().get() ? 7 : 1);
    });
    REQUIRE(WIFEXITED(status));
    CHECK(WEXITSTATUS(status) == 7);
}

TEST_CASE("a host that is slow to exit outlives the collector, and can still stop its audio thread") {
    static std::function<void()> lastWords;
    const int status = statusOfChild([] {
        // Registered first, so that it runs after the JVM's own destructors.
        REQUIRE(std::atexit([] { lastWords(); }) == 0);
        setenv("TRAGUS_JAVA_OPTIONS", "-XX:ZCollectionInterval=0.01", 1);
        const Module module(bundle());
        Plugin plugin(module, live());
        const bool playing = rendersBinaurally(plugin);
        std::atomic<bool> stopping{false};
        std::thread audio([&] {
            while (!stopping) {
                rendersBinaurally(plugin);
            }
        });
        lastWords = [&] {
            std::this_thread::sleep_for(std::chrono::milliseconds(700));
            stopping = true;
            audio.join();
        };
        std::exit(playing ? 7 : 1);
    });
    REQUIRE(WIFEXITED(status));
    CHECK(WEXITSTATUS(status) == 7);
}

TEST_CASE("sixteen instances start and play on four threads") {
    const Module module(bundle());
    const Audio in = noise(6, 8192);
    const auto turnedBy = [](std::size_t index) { return Values{{"yaw", std::to_string(index % 2 * 90)}}; };
    // Hosts create plugins on their main thread.
    std::vector<std::unique_ptr<Plugin>> plugins(16);
    for (std::size_t index = 0; index < plugins.size(); ++index) {
        plugins[index] = std::make_unique<Plugin>(module);
        plugins[index]->restore(stateWith(turnedBy(index)));
    }
    std::vector<Audio> takes(plugins.size());
    std::list<std::thread> threads;
    for (std::size_t first = 0; first < plugins.size(); first += 4) {
        threads.emplace_back([&, first] {
            for (std::size_t index = first; index < first + 4; ++index) {
                plugins[index]->prepare({});
                takes[index] = plugins[index]->render(in);
            }
        });
    }
    for (std::thread& thread : threads) {
        thread.join();
    }

    const std::vector<Audio> alone{Plugin(module, {}, turnedBy(0)).render(in),
                                   Plugin(module, {}, turnedBy(1)).render(in)};
    CHECK(errorDb(alone[0], alone[1]) > -6);
    for (std::size_t index = 0; index < plugins.size(); ++index) {
        CHECK(errorDb(takes[index], alone[index % 2]) < sameDb);
    }
}

TEST_CASE("each block may come on a new thread that then ends") {
    const Module module(bundle());
    const Audio in = noise(6, 64 * 128);
    const Audio expected = Plugin(module, {}).render(in);
    Plugin plugin(module, live());
    const int threadsBefore = java::threadCount();
    Audio out = silence(2, framesOf(in));
    for (int at = 0; at < framesOf(in); at += 128) {
        std::thread([&] { plugin.process(in, out, at, 128); }).join();
    }
    CHECK(errorDb(out, expected) < sameDb);
    CHECK(java::threadCount() <= threadsBefore);
    // A thread that had ended while still attached would hang this.
    java::collect();
}

TEST_CASE("instances that are removed leave no threads behind") {
    const Module module(bundle());
    {
        const Plugin first(module, {});
    }
    const int threadsBefore = java::threadCount();
    for (int round = 0; round < 10; ++round) {
        Plugin plugin(module, {});
        plugin.prepare({unlabelled(2)});
    }
    CHECK(eventually([&] { return java::threadCount() <= threadsBefore; }));
}

TEST_CASE("a thread whose stack is too small for Java gets the downmix") {
    const Module module(bundle());
    Plugin plugin(module);
    const Audio in = noise(6, 4096);
    Audio out;
    onThreadWithStack(std::size_t{64} * 1024, [&] {
        plugin.prepare(live());
        out = plugin.render(in);
    });
    CHECK(errorDb(out, downmixOf(in, plugin.latencyFrames())) < sameDb);
    CHECK(eventuallyLogs("too small a stack"));

    // Around the limit either may play, but the host lives.
    for (std::size_t kibibytes = 96; kibibytes <= 160; kibibytes += 8) {
        onThreadWithStack(kibibytes * 1024, [&] { out = plugin.render(in); });
        CHECK(levelDb(out[0]) > -40);
    }
    onThreadWithStack(std::size_t{256} * 1024, [&] { CHECK(eventually([&] { return rendersBinaurally(plugin); })); });
}

TEST_CASE("it plays in a JVM that the host already has") {
    // This JVM has another collector, and no Vector API.
    std::thread([] {
        void* library = tragus::platform::loadJvmLibrary(bundle() / "Contents/Resources/runtime");
        tragus::createJvm(library, {"-XX:+UseSerialGC", "-XX:-UsePerfData"})->DetachCurrentThread();
    }).join();
    const Module module(bundle());
    Plugin plugin(module, {});
    CHECK(rendersBinaurally(plugin));
    java::collect();
    CHECK(java::env()->FindClass("tragus/bridge/Session") == nullptr);
    java::env()->ExceptionClear();
}

TEST_CASE("two copies of the bundle start at once and share one JVM") {
    const Module original(bundle());
    const Module copy(copyOfBundle());
    REQUIRE(&original.factory() != &copy.factory());
    Plugin first(original);
    Plugin second(copy);
    std::thread other([&] { second.prepare({}); });
    first.prepare({});
    other.join();

    const Audio in = noise(6, 4096);
    CHECK(errorDb(second.render(in), first.render(in)) < sameDb);
    java::collect();
    CHECK(rendersBinaurally(first));
    CHECK(rendersBinaurally(second));
}
