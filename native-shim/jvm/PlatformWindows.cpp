#include "jvm/Platform.h"

#include <cstring>
#include <stdexcept>
#include <system_error>

#define NOMINMAX
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

namespace tragus::platform {
namespace {

constexpr DWORD longestText = 32768;

HMODULE thisModule(DWORD flags) {
    HMODULE module = nullptr;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | flags, reinterpret_cast<LPCWSTR>(&thisModule), &module);
    return module;
}

std::string narrow(const std::wstring& text, UINT codePage) {
    const int length = static_cast<int>(text.size());
    const int size = WideCharToMultiByte(codePage, 0, text.data(), length, nullptr, 0, nullptr, nullptr);
    std::string bytes(static_cast<std::size_t>(size), '\0');
    WideCharToMultiByte(codePage, 0, text.data(), length, bytes.data(), size, nullptr, nullptr);
    return bytes;
}

void WINAPI runStoredAction(void* stored) {
    if (stored != nullptr) {
        reinterpret_cast<void (*)()>(stored)();
    }
}

} // namespace

Path binaryPath() {
    std::wstring name(longestText, L'\0');
    name.resize(GetModuleFileNameW(thisModule(GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT), name.data(), longestText));
    return std::filesystem::weakly_canonical(name);
}

Path logFolder() {
    const auto data = environment("LOCALAPPDATA");
    return (data ? std::filesystem::u8path(*data) : std::filesystem::temp_directory_path()) / "Tragus";
}

std::optional<std::string> environment(const char* name) {
    const std::wstring wideName(name, name + std::strlen(name));
    std::wstring value(longestText, L'\0');
    value.resize(GetEnvironmentVariableW(wideName.c_str(), value.data(), longestText));
    return value.empty() ? std::nullopt : std::optional<std::string>(narrow(value, CP_UTF8));
}

std::string optionText(const Path& path) { return narrow(path.native(), CP_ACP); }

void* loadedJvmLibrary() { return GetModuleHandleW(L"jvm.dll"); }

void* loadJvmLibrary(const Path& javaHome) {
    // jvm.dll needs the C runtime from the folder above its own, and the host's search path is not ours to change.
    const Path folder = Path(javaHome / "bin").make_preferred();
    const Path file = folder / "server" / "jvm.dll";
    const auto cookie = AddDllDirectory(folder.c_str());
    const HMODULE library = LoadLibraryExW(file.c_str(), nullptr, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
    const auto error = static_cast<int>(GetLastError());
    RemoveDllDirectory(cookie);
    if (library == nullptr) {
        throw std::system_error(error, std::system_category(), file.u8string());
    }
    return library;
}

void* symbol(void* library, const char* name) {
    return reinterpret_cast<void*>(GetProcAddress(static_cast<HMODULE>(library), name));
}

void pinBinary() { thisModule(GET_MODULE_HANDLE_EX_FLAG_PIN); }

std::function<void()> lockAgainstOtherCopies(std::chrono::milliseconds patience) {
    // A semaphore, because a mutex would be released when the thread that holds it ends.
    const std::wstring name = L"Local\\TragusStart" + std::to_wstring(GetCurrentProcessId());
    const HANDLE lock = CreateSemaphoreW(nullptr, 1, 1, name.c_str());
    if (WaitForSingleObject(lock, static_cast<DWORD>(patience.count())) == WAIT_TIMEOUT) {
        CloseHandle(lock);
        throw std::runtime_error("another copy of Tragus failed to start Java in this host");
    }
    return [lock] {
        ReleaseSemaphore(lock, 1, nullptr);
        CloseHandle(lock);
    };
}

// A new thread inherits nothing from the one that made it.
void becomeOrdinaryThread() {}

std::size_t freeStackBytes() {
    ULONG_PTR lowest = 0;
    ULONG_PTR highest = 0;
    GetCurrentThreadStackLimits(&lowest, &highest);
    return reinterpret_cast<ULONG_PTR>(&lowest) - lowest;
}

void atThreadExit(void (*action)()) {
    // Unlike a thread_local's destructor, this callback does not run under the loader's lock.
    static const DWORD slot = FlsAlloc(runStoredAction);
    FlsSetValue(slot, reinterpret_cast<void*>(action));
}

// Windows ends all other threads before it destroys anything of a library.
void atProcessExit(void (* /*action*/)()) {}

// Java reaches files through the wide-character calls.
void useUtf8OnThisThread() {}

} // namespace tragus::platform
