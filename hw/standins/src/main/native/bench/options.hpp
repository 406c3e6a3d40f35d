// A stand-in's device arguments, and its journal. BenchStandIn.java lists the arguments.
#pragma once
#include <cstdarg>
#include <cstdio>
#include <map>
#include <string>
#include <unistd.h>

struct Options {
    std::map<std::string, std::string> values;

    std::string text(const char* key, const char* otherwise = "") const {
        auto found = values.find(key);
        return found == values.end() ? otherwise : found->second;
    }

    double number(const char* key, double otherwise) const {
        return values.count(key) ? std::stod(text(key)) : otherwise;
    }

    bool has(const char* key) const { return values.count(key) != 0; }

    // Adds a line to the file that a test reads, to see what the device was made to do.
    __attribute__((format(printf, 2, 3))) void note(const char* format, ...) const {
        FILE* file = has("journal") ? fopen(text("journal").c_str(), "a") : nullptr;
        if (!file) return;
        va_list arguments;
        va_start(arguments, format);
        vfprintf(file, format, arguments);
        va_end(arguments);
        fputc('\n', file);
        fclose(file);
    }

    // Does not return until the test deletes the journal.
    void hang() const {
        note("hanging");
        while (access(text("journal").c_str(), F_OK) == 0) usleep(5000);
    }
};
