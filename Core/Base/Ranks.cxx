#include "Core/Base/Ranks.h"

#include <climits>
#include <cstdio>
#include <numeric>

#include "Core/Base/Monitor.h"

namespace myriad {
namespace {

/// An abort that all ranks know of.
struct JointAbort : Aborted {};

const char* causeText(const std::exception& error) {
  return dynamic_cast<const std::bad_alloc*>(&error) ? "there is not enough memory" : error.what();
}

std::vector<Ranks::Message> inParts(const std::vector<Ranks::Message>& messages, std::size_t most) {
  std::vector<Ranks::Message> parts;
  for (const auto& [rank, data, size] : messages) {
    for (std::size_t done = 0; done < size; done += most)
      parts.push_back({rank, static_cast<char*>(data) + done, std::min(most, size - done)});
  }
  return parts;
}

}  // namespace

std::string causeOf(const std::exception& error) { return causeText(error); }

Ranks::Ranks(std::shared_ptr<Transport> transport, std::size_t messageBytes)
    : transport_(std::move(transport)),
      messageBytes_(messageBytes),
      self_(transport_->self()),
      count_(transport_->count()) {}

void Ranks::agree(const std::exception* failure) const {
  if (count_ == 1) return;
  const int first = transport_->least(failure ? self_ : count_);
  if (first == count_) return;
  // Of a fixed size, since a rank that is out of memory must get through this too.
  struct {
    bool isAbort;
    char cause[4096];
  } report{};
  if (failure) {
    report.isAbort = dynamic_cast<const Aborted*>(failure) != nullptr;
    std::snprintf(report.cause, sizeof report.cause, "%s", causeText(*failure));
  }
  transport_->broadcast(&report, sizeof report, first);
  if (report.isAbort) throw JointAbort();
  throw JointError(report.cause);
}

void Ranks::together(const std::function<void()>& work) const {
  if (count_ == 1) return work();
  try {
    work();
  } catch (const JointError&) {
    throw;
  } catch (const JointAbort&) {
    throw;
  } catch (const std::exception& error) {
    agree(&error);
  }
  agree();
}

void Ranks::gatherBytes(const void* own, void* all, const std::vector<std::size_t>& counts,
                        std::size_t itemBytes) const {
  std::vector<int> sizes, starts;
  std::size_t total = 0;
  for (const std::size_t count : counts) {
    starts.push_back(static_cast<int>(total));
    sizes.push_back(static_cast<int>(count * itemBytes));
    total += count * itemBytes;
  }
  if (total > INT_MAX) throw std::length_error("the ranks have over 2 GiB to tell each other");
  agree();
  transport_->gather(own, all, sizes.data(), starts.data());
}

std::vector<std::string> Ranks::gatherTexts(const std::string& own) const {
  const std::vector<std::size_t> sizes = gather(own.size());
  const std::vector<char> all = gatherAll(std::vector<char>(own.begin(), own.end()), sizes);
  std::vector<std::string> texts;
  auto next = all.begin();
  for (const std::size_t size : sizes) texts.emplace_back(next, next + size), next += size;
  return texts;
}

std::string Ranks::firstText(const std::string& own) const {
  const std::vector<std::size_t> sizes = gather(own.size());
  const int first = static_cast<int>(
      std::find_if(sizes.begin(), sizes.end(), [](std::size_t size) { return size > 0; }) - sizes.begin());
  if (count_ == 1 || first == count_) return own;
  std::string text = own;
  text.resize(sizes[first]);
  agree();
  transport_->broadcast(text.data(), static_cast<int>(text.size()), first);
  return text;
}

std::vector<std::uint64_t> Ranks::transpose(const std::vector<std::uint64_t>& outgoing) const {
  std::vector<std::uint64_t> incoming = outgoing;
  agree();
  if (count_ > 1) transport_->transpose(outgoing.data(), incoming.data());
  return incoming;
}

void Ranks::trade(const std::vector<Message>& sent, const std::vector<Message>& received) const {
  if (count_ == 1) return;
  const std::vector<Message> out = inParts(sent, messageBytes_), in = inParts(received, messageBytes_);
  transport_->reserve(out.size() + in.size());
  agree();
  transport_->trade(out, in);
}

bool Ranks::any(bool own) const {
  agree();
  return count_ == 1 ? own : transport_->least(!own) == 0;
}

double Ranks::largest(double own) const {
  const std::vector<double> all = gather(own);
  return *std::max_element(all.begin(), all.end());
}

std::vector<std::size_t> Ranks::offsets(std::size_t ownItems) const {
  std::vector<std::size_t> starts = gather(ownItems);
  starts.insert(starts.begin(), 0);
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  return starts;
}

Box Ranks::unite(const Box& own) const {
  Box all;
  for (const Box& box : gather(own)) all.add(box);
  return all;
}

void Ranks::sum(std::vector<float>& values) const {
  constexpr std::size_t kPart = 1 << 22;  // bounds MPI's own buffers
  agree();
  for (std::size_t first = 0; count_ > 1 && first < values.size(); first += kPart)
    transport_->sum(values.data() + first, static_cast<int>(std::min(kPart, values.size() - first)));
}

}  // namespace myriad
