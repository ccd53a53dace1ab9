#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <future>
#include <mutex>
#include <thread>

namespace tragus {

/**
 * An instance's own thread, which makes every call to Java but the audio thread's. The host's threads are thus never
 * attached to the JVM for our sake, and their priority and stack size do not matter.
 */
class Steward {
public:
    /** `roundTask` runs after each task, and about twenty times a second. It must not throw. */
    explicit Steward(std::function<void()> roundTask);

    /** Finishes the tasks that are waiting. */
    ~Steward();
    Steward(const Steward&) = delete;
    Steward& operator=(const Steward&) = delete;

    /** Queues a task. The thread starts with the first one. */
    std::future<void> post(std::function<void()> task);

private:
    void serve();

    std::function<void()> round;
    std::mutex mutex;
    std::condition_variable wake;
    std::deque<std::packaged_task<void()>> tasks;
    bool closing = false;
    std::thread thread;
};

} // namespace tragus
