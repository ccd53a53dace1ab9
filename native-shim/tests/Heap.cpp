#include "tests/Heap.h"

#include "host/Java.h"
#include "jvm/Jni.h"

#include <algorithm>
#include <cmath>
#include <jvmti.h>
#include <stdexcept>

namespace tragus::host::heap {
namespace {

void require(jvmtiError error) {
    if (error != JVMTI_ERROR_NONE) {
        throw std::runtime_error("JVMTI error " + std::to_string(error));
    }
}

jvmtiEnv* tools() {
    JavaVM* vm = nullptr;
    java::env()->GetJavaVM(&vm);
    void* found = nullptr;
    vm->GetEnv(&found, JVMTI_VERSION_1_2);
    jvmtiCapabilities wanted{};
    wanted.can_tag_objects = 1;
    require(static_cast<jvmtiEnv*>(found)->AddCapabilities(&wanted));
    return static_cast<jvmtiEnv*>(found);
}

template <typename Number> long subnormalsIn(const void* elements, jint count) {
    const auto* first = static_cast<const Number*>(elements);
    return std::count_if(first, first + count, [](Number value) { return std::fpclassify(value) == FP_SUBNORMAL; });
}

jint addSubnormals(jvmtiPrimitiveType type, const void* elements, jint count, void* total) {
    if (type == JVMTI_PRIMITIVE_TYPE_FLOAT) {
        *static_cast<long*>(total) += subnormalsIn<float>(elements, count);
    } else if (type == JVMTI_PRIMITIVE_TYPE_DOUBLE) {
        *static_cast<long*>(total) += subnormalsIn<double>(elements, count);
    }
    return JVMTI_VISIT_OBJECTS;
}

jclass loadedClass(jvmtiEnv* jvmti, const std::string& wanted) {
    jint count = 0;
    jclass* classes = nullptr;
    require(jvmti->GetLoadedClasses(&count, &classes));
    for (jint index = 0; index < count; ++index) {
        char* signature = nullptr;
        require(jvmti->GetClassSignature(classes[index], &signature, nullptr));
        if (wanted == signature) {
            return classes[index];
        }
    }
    throw std::runtime_error(wanted + " is not loaded");
}

} // namespace

long subnormalCount() {
    jvmtiHeapCallbacks callbacks{};
    callbacks.array_primitive_value_callback = [](jlong, jlong, jlong*, jint count, jvmtiPrimitiveType type,
                                                  const void* elements,
                                                  void* total) { return addSubnormals(type, elements, count, total); };
    callbacks.primitive_field_callback = [](jvmtiHeapReferenceKind kind, const jvmtiHeapReferenceInfo*, jlong, jlong*,
                                            jvalue value, jvmtiPrimitiveType type, void* total) {
        // Float.MIN_VALUE and its like are static.
        return addSubnormals(type, &value, kind == JVMTI_HEAP_REFERENCE_FIELD ? 1 : 0, total);
    };
    long total = 0;
    require(tools()->FollowReferences(0, nullptr, nullptr, &callbacks, &total));
    return total;
}

void clearField(const char* classSignature, const char* field, const char* fieldSignature) {
    const Jni jni(java::env());
    jvmtiEnv* jvmti = tools();
    jclass type = loadedClass(jvmti, classSignature);
    jvmtiHeapCallbacks callbacks{};
    callbacks.heap_iteration_callback = [](jlong, jlong, jlong* tag, jint, void*) {
        *tag = 1;
        return jint{JVMTI_VISIT_OBJECTS};
    };
    require(jvmti->IterateThroughHeap(0, type, &callbacks, nullptr));
    const jlong tag = 1;
    jint count = 0;
    jobject* objects = nullptr;
    require(jvmti->GetObjectsWithTags(1, &tag, &count, &objects, nullptr));
    for (jint index = 0; index < count; ++index) {
        jni->SetObjectField(objects[index], jni.checked(jni->GetFieldID(type, field, fieldSignature)), nullptr);
    }
}

Ballast::Ballast() {
    JNIEnv* env = java::env();
    for (const jsize bytes : {1 << 17, 1 << 11}) {
        while (jobject array = env->NewByteArray(bytes)) {
            arrays.push_back(env->NewGlobalRef(array));
            env->DeleteLocalRef(array);
        }
        env->ExceptionClear();
    }
}

Ballast::~Ballast() {
    for (jobject array : arrays) {
        java::env()->DeleteGlobalRef(array);
    }
}

} // namespace tragus::host::heap
