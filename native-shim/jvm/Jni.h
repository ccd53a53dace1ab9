#pragma once

#include <filesystem>
#include <jni.h>
#include <string>
#include <vector>

namespace tragus {

/** Starts a JVM from its loaded library, with this thread attached. Throws if the JVM refuses. */
JavaVM* createJvm(void* library, const std::vector<std::string>& options, std::vector<JavaVMOption> hooks = {});

/** The JVM that has been started from this library, or null. */
JavaVM* runningJvm(void* library);

/**
 * JNI for code off the audio thread. A Java exception becomes a std::runtime_error, text is UTF-8, and local
 * references last as long as this object.
 */
class Jni {
public:
    explicit Jni(JNIEnv* threadEnv);
    ~Jni();
    Jni(const Jni&) = delete;
    Jni& operator=(const Jni&) = delete;

    JNIEnv* operator->() const { return env; }

    /** Throws the pending Java exception, if there is one. */
    void check() const;

    template <typename Result> Result checked(Result result) const {
        check();
        return result;
    }

    jclass findClass(const char* name) const { return checked(env->FindClass(name)); }

    jmethodID method(jclass type, const char* name, const char* signature) const {
        return checked(env->GetMethodID(type, name, signature));
    }

    template <typename... Arguments> jobject create(jclass type, const char* signature, Arguments... arguments) const {
        return checked(env->NewObject(type, method(type, "<init>", signature), arguments...));
    }

    template <typename... Arguments>
    jobject call(jobject target, const char* name, const char* signature, Arguments... arguments) const {
        return checked(
            env->CallObjectMethod(target, method(env->GetObjectClass(target), name, signature), arguments...));
    }

    template <typename... Arguments>
    void callVoid(jobject target, const char* name, const char* signature, Arguments... arguments) const {
        env->CallVoidMethod(target, method(env->GetObjectClass(target), name, signature), arguments...);
        check();
    }

    template <typename... Arguments>
    jobject callStatic(const char* className, const char* name, const char* signature, Arguments... arguments) const {
        auto* const type = findClass(className);
        auto* const id = checked(env->GetStaticMethodID(type, name, signature));
        return checked(env->CallStaticObjectMethod(type, id, arguments...));
    }

    /** Loads a class through a loader of its own, apart from the host's classes and from other copies of the plugin. */
    jclass loadClass(const std::vector<std::filesystem::path>& jars, const char* name) const;

    jobject string(const std::string& utf8) const;
    jobjectArray strings(const std::vector<std::string>& utf8) const;

    /** The text of a Java string; empty for null. */
    std::string text(jobject string) const;

private:
    JNIEnv* env;
};

} // namespace tragus
