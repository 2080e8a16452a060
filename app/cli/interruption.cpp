#include "app/cli/interruption.hpp"

#include <atomic>
#include <csignal>
#include <ctime>

namespace drumlab::cli {
namespace {

std::atomic<int> stopSignal = 0;
std::atomic<std::time_t> stopTime = 0;

void noteSignal(int number) {
    constexpr std::time_t patience = 2; // s; `timeout` sends one signal twice
    if (stopSignal == 0) {
        stopTime = std::time(nullptr);
        stopSignal = number;
    } else if (std::time(nullptr) - stopTime > patience) {
        std::signal(number, SIG_DFL);
        std::raise(number);
    }
}

} // namespace

Interruption::Interruption() {
    for (const int number : {SIGINT, SIGTERM})
        std::signal(number, noteSignal);
}

Interruption::~Interruption() {
    for (const int number : {SIGINT, SIGTERM})
        std::signal(number, SIG_DFL);
}

int Interruption::signal() {
    return stopSignal;
}

} // namespace drumlab::cli
