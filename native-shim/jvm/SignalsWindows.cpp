#include "jvm/Signals.h"

namespace tragus::signals {

bool share(void* /*jvmLibrary*/) { return false; }

void restoreUserSignal() {}

void reclaim() noexcept {}

void divertCrashesOnThisThread(void (* /*action*/)()) {}

} // namespace tragus::signals
