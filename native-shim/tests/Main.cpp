#define DOCTEST_CONFIG_IMPLEMENT
// The cases decide for themselves which signal handlers the host has.
#define DOCTEST_CONFIG_NO_POSIX_SIGNALS
#include "tests/Support.h"

#include <unistd.h>

int main(int count, char** words) {
    using tragus::host::scratch;
    setenv("TRAGUS_TEST_FOLDER", std::to_string(getpid()).c_str(), 1);
    std::filesystem::remove_all(scratch());
    std::filesystem::create_directories(scratch() / "work");
    std::filesystem::current_path(scratch() / "work");
    setenv("XDG_STATE_HOME", (scratch() / "state").c_str(), 1);
    setenv("TRAGUS_JAVA_OPTIONS", "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=2", 1);

    const int status = doctest::Context(count, words).run();
    std::filesystem::remove_all(scratch());
    return status;
}
