#pragma once

#include <algorithm>
#include <atomic>
#include <pluginterfaces/base/ibstream.h>
#include <pluginterfaces/vst/ivsteditcontroller.h>
#include <pluginterfaces/vst/ivstparameterchanges.h>
#include <string>
#include <vector>

/** The objects that a VST3 host lends to a plugin. */
namespace tragus::host {

namespace vst = Steinberg::Vst;
using Steinberg::int32;
using Steinberg::kResultFalse;
using Steinberg::kResultOk;
using Steinberg::tresult;

/** An object that the host owns, and that has one interface. */
template <typename Interface> struct Lent : Interface {
    tresult PLUGIN_API queryInterface(const Steinberg::TUID /*id*/, void** found) override {
        *found = nullptr;
        return Steinberg::kNoInterface;
    }
    Steinberg::uint32 PLUGIN_API addRef() override { return 1; }
    Steinberg::uint32 PLUGIN_API release() override { return 1; }
};

struct ByteStream final : Lent<Steinberg::IBStream> {
    tresult PLUGIN_API read(void* buffer, int32 count, int32* done) override {
        const auto copied = bytes.copy(static_cast<char*>(buffer), static_cast<std::size_t>(count), position);
        position += copied;
        if (done != nullptr) {
            *done = static_cast<int32>(copied);
        }
        return kResultOk;
    }
    tresult PLUGIN_API write(void* buffer, int32 count, int32* done) override {
        bytes.append(static_cast<const char*>(buffer), static_cast<std::size_t>(count));
        if (done != nullptr) {
            *done = count;
        }
        return kResultOk;
    }
    tresult PLUGIN_API seek(Steinberg::int64 to, int32 mode, Steinberg::int64* result) override {
        if (mode != kIBSeekSet) {
            return kResultFalse;
        }
        position = std::min(static_cast<std::size_t>(to), bytes.size());
        return result != nullptr ? tell(result) : kResultOk;
    }
    tresult PLUGIN_API tell(Steinberg::int64* result) override {
        *result = static_cast<Steinberg::int64>(position);
        return kResultOk;
    }

    std::string bytes;
    std::size_t position = 0;
};

/** One new value, at the start of a block. */
struct Change final : Lent<vst::IParamValueQueue> {
    Change(vst::ParamID parameter, double hostValue) : id(parameter), value(hostValue) {}

    vst::ParamID PLUGIN_API getParameterId() override { return id; }
    int32 PLUGIN_API getPointCount() override { return 1; }
    tresult PLUGIN_API getPoint(int32 /*index*/, int32& frame, vst::ParamValue& result) override {
        frame = 0;
        result = value;
        return kResultOk;
    }
    tresult PLUGIN_API addPoint(int32 /*frame*/, vst::ParamValue /*value*/, int32& /*index*/) override {
        return kResultFalse;
    }

    vst::ParamID id;
    double value;
};

struct Changes final : Lent<vst::IParameterChanges> {
    int32 PLUGIN_API getParameterCount() override { return static_cast<int32>(list.size()); }
    vst::IParamValueQueue* PLUGIN_API getParameterData(int32 index) override {
        return &list[static_cast<std::size_t>(index)];
    }
    vst::IParamValueQueue* PLUGIN_API addParameterData(const vst::ParamID& /*id*/, int32& /*index*/) override {
        return nullptr;
    }

    std::vector<Change> list;
};

/** Counts what the plugin tells its host. */
struct Notices final : Lent<vst::IComponentHandler> {
    tresult PLUGIN_API beginEdit(vst::ParamID /*id*/) override {
        ++gesturesBegun;
        return kResultOk;
    }
    tresult PLUGIN_API performEdit(vst::ParamID /*id*/, vst::ParamValue /*value*/) override {
        ++edits;
        return kResultOk;
    }
    tresult PLUGIN_API endEdit(vst::ParamID /*id*/) override {
        ++gesturesEnded;
        return kResultOk;
    }
    tresult PLUGIN_API restartComponent(int32 flags) override {
        latencyChanges += (flags & vst::kLatencyChanged) != 0 ? 1 : 0;
        return kResultOk;
    }

    std::atomic<int> gesturesBegun{0};
    std::atomic<int> edits{0};
    std::atomic<int> gesturesEnded{0};
    std::atomic<int> latencyChanges{0};
};

} // namespace tragus::host
