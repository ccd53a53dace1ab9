#include "host/Module.h"

#include <dlfcn.h>
#include <stdexcept>
#include <sys/utsname.h>

namespace tragus::host {

Module::Module(const std::filesystem::path& bundle) {
    utsname system{};
    uname(&system);
    const auto file = bundle / "Contents" / (std::string(system.machine) + "-linux") / "Tragus.so";
    library = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL);
    if (library == nullptr) {
        throw std::runtime_error(dlerror());
    }
    reinterpret_cast<bool (*)(void*)>(dlsym(library, "ModuleEntry"))(library);
    pluginFactory = reinterpret_cast<Steinberg::IPluginFactory* (*)()>(dlsym(library, "GetPluginFactory"))();
}

Module::~Module() {
    pluginFactory->release();
    reinterpret_cast<bool (*)()>(dlsym(library, "ModuleExit"))();
    dlclose(library);
}

} // namespace tragus::host
