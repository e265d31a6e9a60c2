// A plugin for clang-tidy that keeps its checks out of system headers. It reports nothing there in any case,
// but would spend most of its time in the templates of CGAL, Boost and the standard library.
#include <clang/AST/ASTConsumer.h>
#include <clang/AST/ASTContext.h>
#include <clang/Analysis/CallGraph.h>
#include <clang/Basic/SourceManager.h>
#include <clang/Frontend/FrontendAction.h>
#include <clang/Frontend/FrontendPluginRegistry.h>
#include <llvm/ADT/SCCIterator.h>

#include <iterator>
#include <memory>
#include <string>
#include <vector>

namespace {

class ScopeSetter : public clang::ASTConsumer {
  void HandleTranslationUnit(clang::ASTContext& context) override {
    const auto is_own = [&](const clang::Decl* declaration) {
      return !context.getSourceManager().isInSystemHeader(declaration->getLocation());
    };
    std::vector<clang::Decl*> scope;
    llvm::copy_if(context.getTranslationUnitDecl()->decls(), std::back_inserter(scope), is_own);

    // misc-no-recursion must still see a function of ours call itself through one of theirs.
    clang::CallGraph calls;
    calls.addToCallGraph(context.getTranslationUnitDecl());
    for (auto group = llvm::scc_begin(&calls); !group.isAtEnd(); ++group) {
      if (!group.hasCycle()) continue;
      for (const clang::CallGraphNode* node : *group) {
        if (!is_own(node->getDefinition())) scope.push_back(node->getDefinition());
      }
    }
    context.setTraversalScope(scope);
  }
};

class OwnCodeOnly : public clang::PluginASTAction {
  std::unique_ptr<clang::ASTConsumer> CreateASTConsumer(clang::CompilerInstance& /*compiler*/,
                                                        llvm::StringRef /*file*/) override {
    return std::make_unique<ScopeSetter>();
  }
  bool ParseArgs(const clang::CompilerInstance& /*compiler*/,
                 const std::vector<std::string>& /*arguments*/) override {
    return true;
  }
  ActionType getActionType() override { return AddBeforeMainAction; }
};

const clang::FrontendPluginRegistry::Add<OwnCodeOnly> registration{"own-code-only", "Skips system headers"};

}  // namespace
