#include "jvm/Jni.h"

#include "jvm/Platform.h"

#include <stdexcept>

namespace tragus {

JavaVM* createJvm(void* library, const std::vector<std::string>& options, std::vector<JavaVMOption> hooks) {
    const auto create = reinterpret_cast<decltype(&JNI_CreateJavaVM)>(platform::symbol(library, "JNI_CreateJavaVM"));
    std::vector<JavaVMOption> all = std::move(hooks);
    for (const std::string& option : options) {
        all.push_back({const_cast<char*>(option.c_str()), nullptr});
    }
    JavaVMInitArgs arguments{JNI_VERSION_10, static_cast<jint>(all.size()), all.data(), JNI_FALSE};
    JavaVM* vm = nullptr;
    void* env = nullptr;
    platform::useUtf8OnThisThread();
    const jint result = create != nullptr ? create(&vm, &env, &arguments) : JNI_ERR;
    if (result != JNI_OK) {
        throw std::runtime_error("the Java runtime did not start (code " + std::to_string(result) + ")");
    }
    return vm;
}

JavaVM* runningJvm(void* library) {
    const auto list =
        reinterpret_cast<decltype(&JNI_GetCreatedJavaVMs)>(platform::symbol(library, "JNI_GetCreatedJavaVMs"));
    JavaVM* running = nullptr;
    jsize count = 0;
    return list != nullptr && list(&running, 1, &count) == JNI_OK && count > 0 ? running : nullptr;
}

Jni::Jni(JNIEnv* threadEnv) : env(threadEnv) {
    constexpr jint localReferences = 256;
    if (env == nullptr) {
        throw std::runtime_error("the Java runtime has no memory left for another thread");
    }
    env->PushLocalFrame(localReferences);
    check();
}

Jni::~Jni() { env->PopLocalFrame(nullptr); }

void Jni::check() const {
    jthrowable thrown = env->ExceptionOccurred();
    if (thrown == nullptr) {
        return;
    }
    env->ExceptionClear();
    // Describing it takes memory, which may be the very thing that is lacking.
    std::string message = "java.lang.OutOfMemoryError";
    jmethodID describe = env->GetMethodID(env->GetObjectClass(thrown), "toString", "()Ljava/lang/String;");
    auto* description = describe != nullptr ? static_cast<jstring>(env->CallObjectMethod(thrown, describe)) : nullptr;
    env->ExceptionClear();
    if (const char* chars = description != nullptr ? env->GetStringUTFChars(description, nullptr) : nullptr) {
        message = chars;
        env->ReleaseStringUTFChars(description, chars);
    }
    throw std::runtime_error(message);
}

jclass Jni::loadClass(const std::vector<std::filesystem::path>& jars, const char* name) const {
    auto* urls = checked(env->NewObjectArray(static_cast<jsize>(jars.size()), findClass("java/net/URL"), nullptr));
    jsize index = 0;
    for (const auto& jar : jars) {
        jobject file = create(findClass("java/io/File"), "(Ljava/lang/String;)V", string(jar.u8string()));
        jobject uri = call(file, "toURI", "()Ljava/net/URI;");
        env->SetObjectArrayElement(urls, index++, call(uri, "toURL", "()Ljava/net/URL;"));
    }
    jobject parent = callStatic("java/lang/ClassLoader", "getPlatformClassLoader", "()Ljava/lang/ClassLoader;");
    jobject loader =
        create(findClass("java/net/URLClassLoader"), "([Ljava/net/URL;Ljava/lang/ClassLoader;)V", urls, parent);
    return static_cast<jclass>(call(loader, "loadClass", "(Ljava/lang/String;)Ljava/lang/Class;", string(name)));
}

// JNI's own conversions use "modified" UTF-8, which would mangle a file name with an emoji in it.
jobject Jni::string(const std::string& utf8) const {
    const auto length = static_cast<jsize>(utf8.size());
    jbyteArray bytes = checked(env->NewByteArray(length));
    env->SetByteArrayRegion(bytes, 0, length, reinterpret_cast<const jbyte*>(utf8.data()));
    return create(findClass("java/lang/String"), "([BLjava/lang/String;)V", bytes, checked(env->NewStringUTF("UTF-8")));
}

jobjectArray Jni::strings(const std::vector<std::string>& utf8) const {
    const auto count = static_cast<jsize>(utf8.size());
    jobjectArray array = checked(env->NewObjectArray(count, findClass("java/lang/String"), nullptr));
    for (jsize index = 0; index < count; ++index) {
        const Jni element(env);
        env->SetObjectArrayElement(array, index, element.string(utf8[static_cast<std::size_t>(index)]));
    }
    return array;
}

std::string Jni::text(jobject string) const {
    if (string == nullptr) {
        return {};
    }
    auto* bytes = static_cast<jbyteArray>(
        call(string, "getBytes", "(Ljava/lang/String;)[B", checked(env->NewStringUTF("UTF-8"))));
    const jsize length = env->GetArrayLength(bytes);
    std::string utf8(static_cast<std::size_t>(length), '\0');
    env->GetByteArrayRegion(bytes, 0, length, reinterpret_cast<jbyte*>(utf8.data()));
    return utf8;
}

} // namespace tragus
