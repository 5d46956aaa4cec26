// What the playground's worker can ask for: the debugger's JSON session, and what an editor needs beside it.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "debugging/session.hpp"

namespace samvm::web {

class Playground {
 public:
  struct Reply {
    std::string body;
    std::string remark = {};  ///< Why a capture stops early, if it does.
  };

  /// `options` is a JSON object. Throws an Error to refuse.
  ///
  ///   route      options                        body      reply
  ///   language   machine                                  the machine's instructions and syntax
  ///   identify   name, folder, machines         a file    its text, and the machine that it is for
  ///   open       name, folder, machine, check   a text    json::contents
  ///   command                                   JSON      json::command
  ///   input                                               the lines typed so far, and whether they are all
  ///   capture                                             a capture of the run
  ///   page       nonce                                    the page that plays a capture
  Reply answer(std::string_view route, std::string_view options, std::string body);

 private:
  void open(const MachineRequest& request, File file);
  [[nodiscard]] debugger::Session& session() const;

  workbench::Host host_;
  std::unique_ptr<debugger::Session> session_;
};

}  // namespace samvm::web
