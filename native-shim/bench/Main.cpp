// tragus-bench BUNDLE ROWS SCRATCH FILTER PACED_SECONDS; ci/bench runs it.

#include "bench/Bench.h"
#include "host/Java.h"

#include <chrono>
#include <ctime>
#include <iomanip>
#include <iostream>

namespace tragus::bench {
namespace {

// The rounds span a whole number of every convolver's longest partition.
constexpr int roundBlocks = 256;
constexpr int rounds = 21;

double cpuMicroseconds() {
    timespec time{};
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return 1e6 * static_cast<double>(time.tv_sec) + 1e-3 * static_cast<double>(time.tv_nsec);
}

double timed(const Work& work, int blocks) {
    const double before = cpuMicroseconds();
    for (int block = 0; block < blocks; ++block) {
        work();
    }
    return (cpuMicroseconds() - before) / blocks;
}

void run(const Context& context) {
    const auto section = [&](const char* name, void (*print)(const Context&)) {
        if (std::regex_search(name, context.filter)) {
            print(context);
        }
    };
    section("start", start);
    section("load", load);
    rows(context);
    section("small blocks", smallBlocks);
    section("tracker", tracker);
    section("gliding spread", spreadGliding);
    section("switching spread", spreadSwitching);
}

} // namespace

void warmUp(const std::vector<Work>& works) {
    using Clock = std::chrono::steady_clock;
    constexpr auto calm = std::chrono::milliseconds(600);
    const auto deadline = Clock::now() + std::chrono::seconds(15);
    std::int64_t compiling = 0;
    do {
        compiling = host::java::compilingMilliseconds();
        for (const auto end = Clock::now() + calm; Clock::now() < end;) {
            for (const Work& work : works) {
                timed(work, roundBlocks);
            }
        }
    } while (host::java::compilingMilliseconds() > compiling + 2 && Clock::now() < deadline);
}

std::vector<double> microsecondsPerBlock(const std::vector<Work>& works) {
    std::vector<std::vector<double>> times(works.size());
    for (int round = 0; round < rounds; ++round) {
        for (std::size_t index = 0; index < works.size(); ++index) {
            times[index].push_back(timed(works[index], roundBlocks));
        }
    }
    std::vector<double> medians;
    for (auto& ofWork : times) {
        std::sort(ofWork.begin(), ofWork.end());
        medians.push_back(ofWork[rounds / 2]);
    }
    return medians;
}

std::string fixed(double value, int decimals) {
    std::ostringstream text;
    text << std::fixed << std::setprecision(decimals) << value;
    return text.str();
}

std::string verdict(double value, double target, const std::string& unit) {
    std::ostringstream text;
    text << target << unit << (value <= target ? "" : ", **missed**");
    return text.str();
}

} // namespace tragus::bench

int main(int count, char** words) {
    if (count != 6) {
        std::cerr << "usage: tragus-bench BUNDLE ROWS SCRATCH FILTER PACED_SECONDS\n";
        return 2;
    }
    try {
        std::cout << std::unitbuf;
        const tragus::host::Module module(words[1]);
        tragus::bench::run({module, words[2], words[3], std::regex(words[4], std::regex::icase), std::stod(words[5])});
    } catch (const std::exception& failure) {
        std::cerr << "tragus-bench: " << failure.what() << '\n';
        return 1;
    }
    return 0;
}
