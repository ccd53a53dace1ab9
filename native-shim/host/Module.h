#pragma once

#include <filesystem>
#include <pluginterfaces/base/ipluginbase.h>

/** A small VST3 host for Linux, without JUCE, for the tests, the benchmark and the demo. Failures throw. */
namespace tragus::host {

/** A loaded bundle. */
class Module {
public:
    explicit Module(const std::filesystem::path& bundle);
    ~Module();
    Module(const Module&) = delete;
    Module& operator=(const Module&) = delete;

    Steinberg::IPluginFactory& factory() const { return *pluginFactory; }

private:
    void* library = nullptr;
    Steinberg::IPluginFactory* pluginFactory = nullptr;
};

} // namespace tragus::host
