#include "bench/Bench.h"

#include <array>
#include <dlfcn.h>
#include <ladspa.h>
#include <stdexcept>
#include <thread>
#include <zita-convolver.h>

namespace tragus::bench {
namespace {

constexpr std::uint32_t convolverInputs = 11;

/** 11 inputs to 2 outputs, through fixed filters. */
Work convolver(std::uint32_t taps, std::uint32_t longestPartition, std::uint32_t options) {
    const auto zita = std::make_shared<Convproc>();
    zita->set_options(Convproc::OPT_FFTW_MEASURE | options);
    if (zita->configure(convolverInputs, 2, taps, blockFrames, blockFrames, longestPartition, 1) != 0) {
        throw std::runtime_error("zita-convolver refused its settings");
    }
    for (std::uint32_t path = 0; path < 2 * convolverInputs; ++path) {
        host::Channel filter = host::noise(1, static_cast<int>(taps), path).front();
        zita->impdata_create(path / 2, path % 2, 1, filter.data(), 0, static_cast<std::int32_t>(taps));
    }
    zita->start_process(0, SCHED_OTHER);
    // Its threads must be waiting before the first block.
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
    return [zita, in = host::noise(convolverInputs, blockFrames), out = host::silence(2, blockFrames)]() mutable {
        for (std::uint32_t input = 0; input < convolverInputs; ++input) {
            std::copy(in[input].begin(), in[input].end(), zita->inpdata(input));
        }
        zita->process(true);
        for (std::uint32_t output = 0; output < 2; ++output) {
            std::copy_n(zita->outdata(output), blockFrames, out[output].begin());
        }
    };
}

class Reverb {
public:
    Reverb() {
        void* library = dlopen("/usr/lib/ladspa/zita-reverbs.so", RTLD_NOW);
        if (library == nullptr) {
            throw std::runtime_error(dlerror());
        }
        const auto describe = reinterpret_cast<LADSPA_Descriptor_Function>(dlsym(library, "ladspa_descriptor"));
        for (unsigned long index = 0; type == nullptr || std::string(type->Label) != "zita-reverb"; ++index) {
            type = describe(index);
            if (type == nullptr) {
                throw std::runtime_error("rev-plugins has no zita-reverb");
            }
        }
        plugin = type->instantiate(type, rateHz);
        for (std::size_t port = 0; port < audio.size() + defaults.size(); ++port) {
            type->connect_port(plugin, port, port < audio.size() ? audio[port].data() : &defaults[port - audio.size()]);
        }
        type->activate(plugin);
    }
    ~Reverb() { type->cleanup(plugin); }
    Reverb(const Reverb&) = delete;
    Reverb& operator=(const Reverb&) = delete;

    void run() const { type->run(plugin, blockFrames); }

private:
    const LADSPA_Descriptor* type = nullptr;
    LADSPA_Handle plugin = nullptr;
    host::Audio audio = host::noise(4, blockFrames);
    std::array<float, 10> defaults{0.06F, 224, 2.75F, 2.75F, 6000, 159, 0, 2515, 0, 0.5F};
};

Work fastestLongConvolver() {
    std::vector<Work> candidates;
    for (const std::uint32_t partition : {2048U, 4096U, 8192U}) {
        candidates.push_back(convolver(rateHz / 2, partition, Convproc::OPT_VECTOR_MODE));
    }
    const auto times = microsecondsPerBlock(candidates);
    return candidates[static_cast<std::size_t>(std::min_element(times.begin(), times.end()) - times.begin())];
}

} // namespace

Work peer(const std::string& name) {
    if (name == "Z") {
        return convolver(256, blockFrames, 0);
    }
    if (name == "Z with its vector option") {
        return convolver(256, blockFrames, Convproc::OPT_VECTOR_MODE);
    }
    if (name == "zita-convolver at 0.5 s") {
        return fastestLongConvolver();
    }
    if (name == "zita-reverb") {
        return [reverb = std::make_shared<Reverb>()] { reverb->run(); };
    }
    throw std::runtime_error("there is no peer '" + name + "'");
}

} // namespace tragus::bench
