// The `tragus` command: runs tragus.cli.Main on the runtime inside the plugin's bundle.

#include "jvm/Bundle.h"
#include "jvm/Jni.h"

#include <cstdarg>
#include <cstdio>
#include <stdexcept>
#include <thread>

#ifdef _WIN32
#define NOMINMAX
#include <windows.h>
#else
#include <fcntl.h>
#include <unistd.h>
#endif

namespace tragus {
namespace {

/** The launcher lies in the bundle's Resources/bin, or in a bin folder beside the bundle. */
platform::Path findResources() {
    const platform::Path parent = platform::binaryPath().parent_path().parent_path();
    return parent.filename() == "Resources" ? parent : parent / "Tragus.vst3/Contents/Resources";
}

// Java warns of the Vector API's module as it starts, and has no option against that, so its error stream is closed
// meanwhile. The JVM's own messages do not pass through that stream.
#ifdef _WIN32

JavaVM* startQuietly(void* library, const std::vector<std::string>& options) {
    const HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
    SetStdHandle(STD_ERROR_HANDLE,
                 CreateFileW(L"NUL", GENERIC_WRITE, FILE_SHARE_WRITE, nullptr, OPEN_EXISTING, 0, nullptr));
    JavaVM* vm = createJvm(library, options);
    SetStdHandle(STD_ERROR_HANDLE, errors);
    void* env = nullptr;
    vm->GetEnv(&env, JNI_VERSION_10);
    const Jni jni(static_cast<JNIEnv*>(env));
    const jclass type = jni.findClass("java/io/FileDescriptor");
    jobject stream = jni->GetStaticObjectField(type, jni->GetStaticFieldID(type, "err", "Ljava/io/FileDescriptor;"));
    jni->SetLongField(stream, jni->GetFieldID(type, "handle", "J"), reinterpret_cast<jlong>(errors));
    return vm;
}

#else

int realErrors = STDERR_FILENO;

jint JNICALL print(FILE* stream, const char* format, va_list arguments) {
    return stream == stdout || stream == stderr ? vdprintf(realErrors, format, arguments)
                                                : std::vfprintf(stream, format, arguments);
}

JavaVM* startQuietly(void* library, const std::vector<std::string>& options) {
    struct Muted {
        Muted() {
            realErrors = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
            const int nowhere = open("/dev/null", O_WRONLY);
            dup2(nowhere, STDERR_FILENO);
            close(nowhere);
        }
        ~Muted() { dup2(realErrors, STDERR_FILENO); }
    } const muted;
    return createJvm(library, options, {{const_cast<char*>("vfprintf"), reinterpret_cast<void*>(print)}});
}

#endif

void run(const std::vector<std::string>& arguments) {
    const Bundle bundle(findResources());
    bundle.verify();
    JavaVM* vm = startQuietly(platform::loadJvmLibrary(bundle.javaHome()), bundle.jvmOptions("command"));
    void* env = nullptr;
    vm->GetEnv(&env, JNI_VERSION_10);
    {
        const Jni jni(static_cast<JNIEnv*>(env));
        // The build names another class, to train the class archive under this very launcher.
        const std::string name = jni.text(jni.callStatic("java/lang/System", "getProperty",
                                                         "(Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String;",
                                                         jni.string("tragus.main"), jni.string("tragus.cli.Main")));
        auto* const type = jni.loadClass(bundle.classPath("command"), name.c_str());
        auto* const main = jni.checked(jni->GetStaticMethodID(type, "main", "([Ljava/lang/String;)V"));
        jni->CallStaticVoidMethod(type, main, jni.strings(arguments));
        jni.check();
    }
    vm->DestroyJavaVM();
}

int launch(const std::vector<std::string>& arguments) {
    int status = 0;
    // A JVM cannot guard the stack of a process's first thread.
    std::thread([&] {
        try {
            run(arguments);
        } catch (const std::exception& failure) {
            static_cast<void>(std::fprintf(stderr, "tragus: %s\n", failure.what()));
            status = 1;
        }
    }).join();
    return status;
}

} // namespace
} // namespace tragus

#ifdef _WIN32
int wmain(int count, wchar_t** words) {
    std::vector<std::string> arguments;
    for (int index = 1; index < count; ++index) {
        arguments.push_back(std::filesystem::path(words[index]).u8string());
    }
    return tragus::launch(arguments);
}
#else
int main(int count, char** words) { return tragus::launch({words + 1, words + count}); }
#endif
