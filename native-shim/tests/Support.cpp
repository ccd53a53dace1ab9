#include "tests/Support.h"

#include <chrono>
#include <cmath>
#include <fstream>
#include <sys/resource.h>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

namespace tragus::host {

namespace fs = std::filesystem;

Path bundle() { return TRAGUS_BUNDLE; }

Path scratch() { return Path(TRAGUS_SCRATCH) / std::getenv("TRAGUS_TEST_FOLDER"); }

Path copyOfBundle() {
    Path copy = scratch() / "copi\xc3\xa9 ici" / "Tragus.vst3";
    fs::create_directories(copy);
    fs::copy(bundle(), copy,
             fs::copy_options::recursive | fs::copy_options::create_hard_links | fs::copy_options::skip_symlinks);
    // The loader would take a hard link for the library that it already holds.
    for (const auto& folder : fs::directory_iterator(copy / "Contents")) {
        if (const Path binary = folder.path() / "Tragus.so"; fs::remove(binary)) {
            fs::copy_file(bundle() / fs::relative(binary, copy), binary);
        }
    }
    return copy;
}

std::string logged() {
    std::ifstream file(scratch() / "state/tragus/plugin.log");
    return {std::istreambuf_iterator<char>(file), {}};
}

bool eventually(const std::function<bool()>& condition) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(60);
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) {
            return false;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
    return true;
}

bool eventuallyLogs(const std::string& words) {
    return eventually([&] { return logged().find(words) != std::string::npos; });
}

Audio downmixOf(const Audio& bed, int delayFrames) {
    Audio stereo = silence(2, framesOf(bed));
    const auto delay = static_cast<std::size_t>(delayFrames);
    for (std::size_t ear = 0; ear < 2; ++ear) {
        for (std::size_t frame = 0; frame + delay < bed[0].size(); ++frame) {
            stereo[ear][frame + delay] = bed[ear][frame] + std::sqrt(0.5F) * (bed[2][frame] + bed[4 + ear][frame]);
        }
    }
    return stereo;
}

bool rendersBinaurally(Plugin& plugin) {
    Audio left = silence(6, 4 * fadeFrames);
    left[0] = noise(1, framesOf(left))[0];
    const Audio ears = slice(plugin.render(left), 2 * fadeFrames, framesOf(left));
    return levelDb(ears[1]) > -60 && levelDb(ears[0]) > levelDb(ears[1]);
}

int statusOfChild(const std::function<void()>& body) {
    static_cast<void>(std::fflush(nullptr));
    const pid_t child = fork();
    if (child == 0) {
        const rlimit noCoreFile{0, 0};
        setrlimit(RLIMIT_CORE, &noCoreFile);
        body();
        std::exit(0);
    }
    int status = -1;
    waitpid(child, &status, 0);
    return status;
}

} // namespace tragus::host
