#include "plugin/Steward.h"

#include "jvm/Platform.h"

namespace tragus {

Steward::Steward(std::function<void()> roundTask) : round(std::move(roundTask)) {}

Steward::~Steward() {
    {
        const std::lock_guard lock(mutex);
        closing = true;
    }
    wake.notify_one();
    if (thread.joinable()) {
        thread.join();
    }
}

std::future<void> Steward::post(std::function<void()> task) {
    const std::lock_guard lock(mutex);
    if (!thread.joinable()) {
        thread = std::thread([this] { serve(); });
    }
    wake.notify_one();
    return tasks.emplace_back(std::move(task)).get_future();
}

void Steward::serve() {
    platform::becomeOrdinaryThread();
    std::unique_lock lock(mutex);
    while (!closing || !tasks.empty()) {
        wake.wait_for(lock, std::chrono::milliseconds(50), [this] { return closing || !tasks.empty(); });
        std::packaged_task<void()> task;
        if (!tasks.empty()) {
            task = std::move(tasks.front());
            tasks.pop_front();
        }
        lock.unlock();
        if (task.valid()) {
            task();
        }
        round();
        lock.lock();
    }
}

} // namespace tragus
