#include "tests/Heap.h"
#include "tests/Support.h"

#include <fstream>
#include <sys/resource.h>

using namespace tragus::host;
namespace fs = std::filesystem;

namespace {

const std::string userState = stateWith({{"yaw", "12.345"}, {"decay", "1.7"}}, {{"note", "kept"}});

void checkSettingsAreIntact(const Plugin& plugin) {
    for (const char* line : {"parameter.yaw=12.345\n", "parameter.decay=1.7\n", "text.note=kept\n"}) {
        CHECK(plugin.state().find(line) != std::string::npos);
    }
}

void checkFallsBack(const Path& damagedBundle, const std::string& cause) {
    const Module module(damagedBundle);
    const Audio in = noise(6, 4096);
    for (int instance = 0; instance < 2; ++instance) {
        Plugin plugin(module);
        plugin.restore(userState);
        plugin.prepare({});
        CHECK(errorDb(plugin.render(in), downmixOf(in, plugin.latencyFrames())) < sameDb);
        checkSettingsAreIntact(plugin);
    }
    CAPTURE(logged());
    CHECK(logged().find("plain stereo downmix") != std::string::npos);
    CHECK(logged().find(cause) != std::string::npos);
}

/** A copy of the bundle in which one resource has a new size, and only its first `keptBytes` are right. */
Path bundleWithDamaged(const std::string& resource, std::uintmax_t keptBytes, double sizeFactor) {
    Path copy = copyOfBundle();
    const Path file = copy / "Contents/Resources" / resource;
    const auto size = static_cast<std::uintmax_t>(sizeFactor * static_cast<double>(fs::file_size(file)));
    std::string kept(keptBytes, '\0');
    std::ifstream(file, std::ios::binary).read(kept.data(), static_cast<std::streamsize>(keptBytes));
    fs::remove(file);
    std::ofstream(file, std::ios::binary) << kept;
    fs::resize_file(file, size);
    return copy;
}

void checkFallsBackAndRecovers(Plugin& plugin, const std::function<void()>& failAndPlay, const std::string& cause) {
    failAndPlay();
    CHECK(eventuallyLogs(cause));
    checkSettingsAreIntact(plugin);
    CHECK(eventually([&] { return rendersBinaurally(plugin); }));
}

void checkPlaysDownmix(Plugin& plugin) {
    const Audio in = noise(6, 4 * fadeFrames);
    const Audio expected = downmixOf(in, plugin.latencyFrames());
    const int from = 2 * fadeFrames;
    CHECK(errorDb(slice(plugin.render(in), from, framesOf(in)), slice(expected, from, framesOf(in))) < sameDb);
}

} // namespace

TEST_CASE("a missing runtime gives the downmix") {
    const Path copy = copyOfBundle();
    fs::remove_all(copy / "Contents/Resources/runtime");
    checkFallsBack(copy, "is missing");
}

TEST_CASE("a bundle without resources gives the downmix") {
    const Path copy = copyOfBundle();
    fs::remove_all(copy / "Contents/Resources");
    checkFallsBack(copy, "is missing");
}

TEST_CASE("a truncated JVM library gives the downmix") {
    checkFallsBack(bundleWithDamaged("runtime/lib/server/libjvm.so", 100000, 0.5), "libjvm.so is damaged");
}

TEST_CASE("a JVM library of zeros gives the downmix") {
    checkFallsBack(bundleWithDamaged("runtime/lib/server/libjvm.so", 0, 1), "libjvm.so");
}

TEST_CASE("runtime classes of zeros give the downmix") {
    checkFallsBack(bundleWithDamaged("runtime/lib/modules", 0, 1), "modules is damaged");
}

TEST_CASE("a runtime library of zeros gives the downmix") {
    checkFallsBack(bundleWithDamaged("runtime/lib/libjava.so", 0, 1), "did not start");
}

TEST_CASE("an engine jar of zeros gives the downmix") {
    checkFallsBack(bundleWithDamaged("lib/tragus.jar", 0, 1), "tragus.bridge.Session");
}

TEST_CASE("Java options in the environment that stop the JVM give the downmix") {
    setenv("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC", 1);
    checkFallsBack(bundle(), "Multiple garbage collectors");
}

TEST_CASE("too little address space gives the downmix") {
    const rlimit twoGigabytes{rlim_t{2} << 30, rlim_t{2} << 30};
    setrlimit(RLIMIT_AS, &twoGigabytes);
    checkFallsBack(bundle(), "did not start");
}

TEST_CASE("an exception in the engine gives the downmix until it has been rebuilt") {
    const Module module(bundle());
    Plugin plugin(module);
    plugin.restore(userState);
    plugin.prepare(live());
    REQUIRE(rendersBinaurally(plugin));
    const auto failAndPlay = [&] {
        heap::clearField("Ltragus/bridge/Player;", "out", "[[F");
        checkPlaysDownmix(plugin);
    };
    checkFallsBackAndRecovers(plugin, failAndPlay, "NullPointerException");
}

TEST_CASE("a full heap gives the downmix until there is room again") {
    setenv("TRAGUS_JAVA_OPTIONS", "-Xmx96m -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=2", 1);
    const Module module(bundle());
    Plugin bystander(module, live());
    REQUIRE(rendersBinaurally(bystander));
    Plugin plugin(module);
    plugin.restore(userState);
    plugin.prepare({unlabelled(2)});
    Plugin newcomer(module);
    const auto failAndPlay = [&] {
        const heap::Ballast ballast;
        for (Plugin* starved : {&plugin, &newcomer}) {
            starved->prepare(live());
            checkPlaysDownmix(*starved);
        }
        // What is already playing needs no memory.
        CHECK(rendersBinaurally(bystander));
    };
    checkFallsBackAndRecovers(plugin, failAndPlay, "OutOfMemoryError");
    CHECK(eventually([&] { return rendersBinaurally(newcomer); }));
}

TEST_CASE("a rate that the engine refuses gives the downmix") {
    const Module module(bundle());
    Setup setup;
    setup.rateHz = 1000;
    Plugin plugin(module, setup);
    checkPlaysDownmix(plugin);
    CHECK(logged().find("1000") != std::string::npos);
    plugin.prepare({});
    CHECK(rendersBinaurally(plugin));
}
