package io.rangesecondary.hiding;

import java.io.IOException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.opensearch.index.IndexModule;
import org.opensearch.plugins.Plugin;

/**
 * Stands in for the Security plugin in the tests on real nodes. It puts a {@link HidingReader} over
 * each index whose name starts with "hiding".
 */
public final class HidingPlugin extends Plugin {
  @Override
  public void onIndexModule(IndexModule module) {
    if (module.getIndex().getName().startsWith("hiding")) {
      module.setReaderWrapper(index -> Wrapper::new);
    }
  }

  private static final class Wrapper extends FilterDirectoryReader {
    Wrapper(DirectoryReader in) throws IOException {
      super(
          in,
          new SubReaderWrapper() {
            @Override
            public LeafReader wrap(LeafReader reader) {
              return new HidingReader(reader);
            }
          });
    }

    @Override
    protected DirectoryReader doWrapDirectoryReader(DirectoryReader in) throws IOException {
      return new Wrapper(in);
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return in.getReaderCacheHelper();
    }
  }
}
