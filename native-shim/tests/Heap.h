#pragma once

#include <jni.h>
#include <vector>

/** Reaches into the plugin's Java heap, so that the plugin needs no hooks for its tests. */
namespace tragus::host::heap {

/** The subnormal floats and doubles in all live fields and arrays. */
long subnormalCount();

/** Sets a field of every object of this class, such as "Ltragus/graph/Graph;", to null. */
void clearField(const char* classSignature, const char* field, const char* fieldSignature);

/** Holds all of the heap that can be had. */
class Ballast {
public:
    Ballast();
    ~Ballast();
    Ballast(const Ballast&) = delete;
    Ballast& operator=(const Ballast&) = delete;

private:
    std::vector<jobject> arrays;
};

} // namespace tragus::host::heap
