<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.spinwatch</groupId>
    <artifactId>spinwatch</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>spinwatch-evaluate</artifactId>
  <description>Distortions, and the scoring of schemes on them.</description>

  <properties>
    <test.compiler.tier>4</test.compiler.tier>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.spinwatch</groupId>
      <artifactId>spinwatch-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.spinwatch</groupId>
      <artifactId>spinwatch-codec</artifactId>
    </dependency>
    <dependency>
      <groupId>org.spinwatch</groupId>
      <artifactId>spinwatch-fingerprint</artifactId>
    </dependency>
    <dependency>
      <groupId>org.spinwatch</groupId>
      <artifactId>spinwatch-index-store</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.github.spullara.mustache.java</groupId>
      <artifactId>compiler</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>for-other-modules-tests</id>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
