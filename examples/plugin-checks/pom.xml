<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.fourfold</groupId>
    <artifactId>fourfold-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>fourfold-plugin-checks</artifactId>
  <packaging>pom</packaging>
  <description>Compiles the example plugins once more, under the linter and the null checker, so that their own
    builds stay small enough to copy</description>

  <dependencies>
    <dependency>
      <groupId>dev.fourfold</groupId>
      <artifactId>fourfold-estimators-regression</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.fourfold</groupId>
      <artifactId>fourfold-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <!-- These start below the module-info files, which cannot be compiled together. -->
              <compileSourceRoots>
                <root>${project.basedir}/../custom-estimator/src/main/java/org</root>
                <root>${project.basedir}/../custom-measure/src/main/java/org</root>
                <root>${project.basedir}/../custom-likelihood/src/main/java/org</root>
                <root>${project.basedir}/../custom-design/src/main/java/org</root>
                <root>${project.basedir}/../custom-role/src/main/java/org</root>
              </compileSourceRoots>
            </configuration>
          </execution>
          <execution>
            <id>default-testCompile</id>
            <goals>
              <goal>testCompile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/../custom-estimator/src/test/java</root>
                <root>${project.basedir}/../custom-measure/src/test/java</root>
                <root>${project.basedir}/../custom-likelihood/src/test/java</root>
                <root>${project.basedir}/../custom-design/src/test/java</root>
                <root>${project.basedir}/../custom-role/src/test/java</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
