#include "jvm/Session.h"

#include "jvm/HostExit.h"
#include "jvm/Jni.h"
#include "jvm/Runtime.h"

namespace tragus {
namespace {

/** Reads the names and texts that a Java method returns in turn. */
void takePairs(const Jni& jni, jobject session, const char* method, Texts& into) {
    auto* pairs = static_cast<jobjectArray>(jni.call(session, method, "()[Ljava/lang/String;"));
    for (jsize at = 0; at + 1 < jni->GetArrayLength(pairs); at += 2) {
        into[jni.text(jni->GetObjectArrayElement(pairs, at))] = jni.text(jni->GetObjectArrayElement(pairs, at + 1));
    }
}

/** Runs `work` with this thread's JNI, unless the host is exiting. */
template <typename Work> void inJava(const Runtime& runtime, Work work) {
    if (const hostExit::Hold hold; hold) {
        work(Jni(runtime.env()));
    }
}

} // namespace

Session::Session(SharedMemory& sharedMemory) : runtime(Runtime::get()), memory(sharedMemory) {
    runtime.reclaimSignals();
    inJava(runtime, [&](const Jni& jni) {
        processMethod = jni.method(runtime.sessionClass(), "process", "(II)Z");
        jobject controls = jni.checked(jni->NewDirectByteBuffer(&memory.controls, sizeof memory.controls));
        session = jni->NewGlobalRef(jni.create(runtime.sessionClass(), "(Ljava/nio/ByteBuffer;)V", controls));
    });
    runtime.addUser();
}

Session::~Session() {
    const hostExit::Hold hold;
    if (JNIEnv* env = hold ? runtime.env() : nullptr) {
        env->CallVoidMethod(session, env->GetMethodID(runtime.sessionClass(), "close", "()V"));
        env->ExceptionClear();
        env->DeleteGlobalRef(session);
    }
    runtime.removeUser();
}

void Session::configure(const Texts& settings) {
    std::vector<std::string> pairs;
    for (const auto& [name, text] : settings) {
        pairs.push_back(name);
        pairs.push_back(text);
    }
    inJava(runtime,
           [&](const Jni& jni) { jni.callVoid(session, "configure", "([Ljava/lang/String;)V", jni.strings(pairs)); });
}

void Session::prepare(int rateHz, const Wiring& wiring) {
    inJava(runtime, [&](const Jni& jni) {
        const auto bytes = static_cast<jlong>(memory.audio.size()) * static_cast<jlong>(sizeof(float));
        jni.callVoid(session, "prepare", "(III[Ljava/lang/String;Ljava/lang/String;ZLjava/nio/ByteBuffer;)V", rateHz,
                     wiring.inputs, wiring.outputs, jni.strings(wiring.speakers), jni.string(wiring.format),
                     wiring.untouched ? JNI_TRUE : JNI_FALSE,
                     jni.checked(jni->NewDirectByteBuffer(memory.audio.data(), bytes)));
    });
}

Session::Result Session::process(int frames, int flags) noexcept {
    const hostExit::Hold hold;
    if (!hold) {
        return Result::failed;
    }
    // That system call costs more than a sleeping engine, which is hardly ever in Java to be hit by a signal.
    if (memory.controls.asleep == 0) {
        runtime.reclaimSignals();
    }
    JNIEnv* env = runtime.env();
    if (env == nullptr) {
        return Result::stackTooSmall;
    }
    if (env->CallBooleanMethod(session, processMethod, frames, flags) == JNI_TRUE) {
        return Result::done;
    }
    // Java catches what it throws, but the JVM can refuse the call itself for want of stack.
    if (env->ExceptionCheck() == JNI_TRUE) {
        env->ExceptionClear();
        return Result::stackTooSmall;
    }
    return Result::failed;
}

void Session::poll(Texts& status, Texts& settings) {
    inJava(runtime, [&](const Jni& jni) {
        takePairs(jni, session, "takeStatus", status);
        takePairs(jni, session, "takeSettings", settings);
    });
}

std::string Session::ask(const std::string& request) {
    std::string answer;
    inJava(runtime, [&](const Jni& jni) {
        answer = jni.text(jni.call(session, "ask", "(Ljava/lang/String;)Ljava/lang/String;", jni.string(request)));
    });
    return answer;
}

} // namespace tragus
